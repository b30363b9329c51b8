package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.lib.regex.RegexNode.Literal;
import dev.pbc.runtime.lib.regex.RegexNode.OneOf;

/** Parses a bracketed class. Classes do not nest, so an inner bracket is mostly literal. */
final class ClassParser {
  private final PatternReader in;
  private final EscapeParser escapes;
  private boolean ignoreBlanks;

  ClassParser(PatternReader in, EscapeParser escapes) {
    this.in = in;
    this.escapes = escapes;
  }

  // class = "[" [ "^" ] item { item } "]", from just after the "["
  CharSet parse(boolean ignoreCase, boolean ignoreBlanks) {
    this.ignoreBlanks = ignoreBlanks;
    if (atPosixName()) {
      throw in.error("a POSIX name belongs inside a class, as in [[:alpha:]]");
    }
    skipIgnored();
    boolean negated = in.accept('^');
    CharSet.Builder set = new CharSet.Builder();
    // The first item is read without testing for the end, so a leading "]" is a literal.
    do {
      item(set, ignoreCase);
    } while (!in.accept(']'));
    return negated ? set.buildComplement() : set.build();
  }

  private void skipIgnored() {
    do {
      in.skipQuoteMarks();
    } while (ignoreBlanks && (in.accept(' ') || in.accept('\t')));
  }

  // item = member [ "-" member ]
  private void item(CharSet.Builder set, boolean ignoreCase) {
    int start = in.offset();
    RegexNode first = member();
    boolean isRange = acceptRangeHyphen();
    RegexNode last = isRange ? member() : first;
    if (first instanceof Literal low && last instanceof Literal high) {
      if (low.codePoint() > high.codePoint()) {
        throw new InvalidPatternException("the range is out of order", start);
      }
      set.addRange(low.codePoint(), high.codePoint(), ignoreCase);
    } else if (!isRange && first instanceof OneOf named) {
      set.addAll(named.set());
    } else {
      throw new InvalidPatternException("a range needs one character at each end", start);
    }
  }

  /** A hyphen that ends the class is left to be read as a member. */
  private boolean acceptRangeHyphen() {
    int start = in.offset();
    if (!in.accept('-')) {
      return false;
    }
    skipIgnored();
    if (in.at(']')) {
      in.moveTo(start);
      return false;
    }
    return true;
  }

  private RegexNode member() {
    skipIgnored();
    if (in.atEnd()) {
      throw in.error("missing ']'");
    }
    RegexNode member;
    if (in.accept('\\')) {
      member = escapes.insideClass();
    } else if (in.accept('[')) {
      member = atPosixName() ? posixSet() : new Literal('[', false);
    } else {
      member = new Literal(in.next(), false);
    }
    skipIgnored();
    return member;
  }

  /** Whether the bracket just read opens {@code [:name:]}, {@code [.name.]} or {@code [=name=]}. */
  private boolean atPosixName() {
    int mark = in.peek();
    if (mark != ':' && mark != '.' && mark != '=') {
      return false;
    }
    for (int i = 1; in.peek(i) != PatternReader.END; i++) {
      int c = in.peek(i);
      int following = in.peek(i + 1);
      if (c == '\\' && (following == ']' || following == '\\')) {
        i++;
      } else if (c == ']' || (c == '[' && following == mark)) {
        return false;
      } else if (c == mark && following == ']') {
        return true;
      }
    }
    return false;
  }

  private RegexNode posixSet() {
    int start = in.offset() - 1;
    if (!in.accept(':')) {
      throw new InvalidPatternException("collating elements are not supported", start);
    }
    boolean negated = in.accept('^');
    String name = in.readThrough(':');
    CharSet set = NamedSets.posix(name);
    if (set == null) {
      throw new InvalidPatternException("unknown POSIX class '" + name + "'", start);
    }
    in.expect(']');
    return new OneOf(negated ? NamedSets.complement(set) : set);
  }
}
