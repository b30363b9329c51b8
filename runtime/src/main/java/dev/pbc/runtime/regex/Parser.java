package dev.pbc.runtime.regex;

import dev.pbc.runtime.regex.Node.Alternation;
import dev.pbc.runtime.regex.Node.Assertion;
import dev.pbc.runtime.regex.Node.Atomic;
import dev.pbc.runtime.regex.Node.Capture;
import dev.pbc.runtime.regex.Node.Greed;
import dev.pbc.runtime.regex.Node.Literal;
import dev.pbc.runtime.regex.Node.Lookaround;
import dev.pbc.runtime.regex.Node.OneOf;
import dev.pbc.runtime.regex.Node.Repeat;
import dev.pbc.runtime.regex.Node.Sequence;
import dev.pbc.runtime.value.Str;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the structure of a pattern by recursive descent: branches, repeats, groups and flags. */
final class Parser {
  /** Groups within groups. Parsing recurses, and must fit in about 64 KB of Java stack. */
  static final int MAX_NESTING = 50;

  /** Compiling cannot be interrupted, so this bounds how long it takes and what it holds. */
  static final int MAX_LENGTH = 100_000;

  /** Each flag's letter, in the order of the bits below. */
  private static final String FLAG_LETTERS = "imsxnU";

  private static final int IGNORE_CASE = 1;
  private static final int MULTILINE = 1 << 1;
  private static final int DOT_ALL = 1 << 2;
  private static final int EXTENDED = 1 << 3;
  private static final int NAMED_CAPTURES_ONLY = 1 << 4;
  private static final int UNGREEDY = 1 << 5;

  /** What the flag {@code x} ignores: Unicode's Pattern_White_Space. */
  private static final String BLANKS = " \t\n\u000B\f\r\u0085\u200E\u200F\u2028\u2029";

  private final PatternReader in;
  private final Groups groups;
  private final EscapeParser escapes;
  private final ClassParser classes;
  private int flags;
  private int depth;

  private Parser(Str pattern, Groups groups) {
    this.in = new PatternReader(pattern);
    this.groups = groups;
    this.escapes = new EscapeParser(in, groups);
    this.classes = new ClassParser(in, escapes);
  }

  /** Returns the pattern's tree, and enters its capturing groups in {@code groups}. */
  static Node parse(Str pattern, Groups groups) {
    if (pattern.length() > MAX_LENGTH) {
      throw new InvalidPatternException(
          "the pattern is longer than " + MAX_LENGTH + " characters", MAX_LENGTH);
    }
    Parser parser = new Parser(pattern, groups);
    Node tree = anyOf(parser.branches());
    if (!parser.in.atEnd()) {
      throw parser.in.error("unmatched ')'");
    }
    return tree;
  }

  // branches = sequence { "|" sequence }
  private List<Node> branches() {
    List<Node> branches = new ArrayList<>();
    do {
      branches.add(sequence());
    } while (in.accept('|'));
    return branches;
  }

  private static Node anyOf(List<Node> branches) {
    return branches.size() == 1 ? branches.get(0) : new Alternation(branches);
  }

  // sequence = { atom [ quantifier ] }
  private Node sequence() {
    List<Node> items = new ArrayList<>();
    for (skipIgnored(); !in.atEnd() && !in.at('|') && !in.at(')'); skipIgnored()) {
      if (atQuantifier()) {
        throw in.error("nothing to repeat");
      }
      boolean isGroup = in.accept('(');
      Node atom = isGroup ? group() : simpleAtom();
      if (atom != null) {
        skipIgnored();
        boolean repeatable = isGroup || !(atom instanceof Assertion);
        items.add(repeatable && atQuantifier() ? quantified(atom) : atom);
      }
    }
    return items.size() == 1 ? items.get(0) : new Sequence(items);
  }

  private void skipIgnored() {
    for (in.skipQuoteMarks(); !in.isQuoting(); in.skipQuoteMarks()) {
      if (in.accept("(?#")) {
        in.readThrough(')');
      } else if (has(EXTENDED) && in.accept('#')) {
        while (!in.atEnd() && !in.accept('\n')) {
          in.next();
        }
      } else if (has(EXTENDED) && !in.atEnd() && BLANKS.indexOf(in.peek()) >= 0) {
        in.next();
      } else {
        return;
      }
    }
  }

  private Node simpleAtom() {
    if (in.isQuoting()) {
      return new Literal(in.next(), has(IGNORE_CASE));
    }
    int c = in.next();
    return switch (c) {
      case '.' -> new OneOf(has(DOT_ALL) ? NamedSets.ANY : NamedSets.NOT_LINE_FEED);
      case '^' -> new Assertion(has(MULTILINE) ? Anchor.LINE_START : Anchor.TEXT_START);
      case '$' -> new Assertion(has(MULTILINE) ? Anchor.LINE_END : Anchor.LAST_LINE_END);
      case '[' -> new OneOf(classes.parse(has(IGNORE_CASE)));
      case '\\' -> escapes.outsideClass(has(IGNORE_CASE));
      default -> new Literal(c, has(IGNORE_CASE));
    };
  }

  private boolean atQuantifier() {
    return in.at('*') || in.at('+') || in.at('?') || in.atRepeatCount();
  }

  // quantifier = ( "*" | "+" | "?" | "{" n [ "," [ m ] ] "}" ) [ "?" | "+" ]
  private Node quantified(Node atom) {
    int start = in.offset();
    int symbol = in.next();
    int min = symbol == '+' ? 1 : 0;
    int max = symbol == '?' ? 1 : Node.UNBOUNDED;
    if (symbol == '{') {
      min = repeatCount();
      if (!in.accept(',')) {
        max = min;
      } else if (!in.at('}')) {
        max = repeatCount();
      }
      in.expect('}');
      if (min > max) {
        throw new InvalidPatternException("the repeat counts are out of order", start);
      }
    }
    skipIgnored();
    if (in.accept('+')) {
      return new Repeat(atom, min, max, Greed.POSSESSIVE);
    }
    return new Repeat(atom, min, max, in.accept('?') == has(UNGREEDY) ? Greed.GREEDY : Greed.LAZY);
  }

  private int repeatCount() {
    int start = in.offset();
    int count = in.readDecimal();
    if (count > PatternReader.MAX_NUMBER) {
      throw new InvalidPatternException(
          "a repeat count is above " + PatternReader.MAX_NUMBER, start);
    }
    return count;
  }

  /** Parses from just after a "(". Returns null for {@code (?i)}, which only sets flags. */
  private @Nullable Node group() {
    int start = in.offset() - 1;
    if (in.at('*') && Character.isLetter(in.peek(1))) {
      throw new InvalidPatternException("verbs are not supported", start);
    }
    if (!in.accept('?')) {
      return has(NAMED_CAPTURES_ONLY) ? anyOf(body(flags)) : capture(groups.add());
    }
    if (in.accept('>')) {
      return new Atomic(anyOf(body(flags)));
    }
    boolean behind = (in.peek(1) == '=' || in.peek(1) == '!') && in.accept('<');
    if (in.at('=') || in.at('!')) {
      boolean negated = in.next() == '!';
      return new Lookaround(body(flags), behind, negated, start);
    }
    if (in.accept('<') || in.accept("P<")) {
      return capture(groups.addNamed(in.readName('>'), start));
    }
    if (in.accept('\'')) {
      return capture(groups.addNamed(in.readName('\''), start));
    }
    if (in.accept("P=")) {
      return groups.refer(in.readName(')'), has(IGNORE_CASE), start);
    }
    int newFlags = readFlags();
    if (in.accept(':')) {
      return anyOf(body(newFlags));
    }
    in.expect(')');
    flags = newFlags;
    return null;
  }

  private Node capture(int group) {
    return new Capture(group, anyOf(body(flags)));
  }

  /** Parses a group's branches and its ")", where any flags set inside it end. */
  private List<Node> body(int innerFlags) {
    if (++depth > MAX_NESTING) {
      throw in.error("groups are nested more than " + MAX_NESTING + " deep");
    }
    int outerFlags = flags;
    flags = innerFlags;
    List<Node> branches = branches();
    in.expect(')');
    flags = outerFlags;
    depth--;
    return branches;
  }

  // flags = "^" { letter } | { letter } [ "-" { letter } ]
  private int readFlags() {
    if (in.accept('^')) {
      return (flags & UNGREEDY) | readFlagLetters();
    }
    int on = readFlagLetters();
    int off = in.accept('-') ? readFlagLetters() : 0;
    return (flags | on) & ~off;
  }

  private int readFlagLetters() {
    int bits = 0;
    while (!in.atEnd() && !in.at(':') && !in.at(')') && !in.at('-')) {
      int index = FLAG_LETTERS.indexOf(in.peek());
      // "xx" is a flag of its own in PCRE, and must not pass for "x".
      if (index < 0 || (in.at('x') && in.peek(1) == 'x')) {
        throw in.error("unsupported flag or kind of group '" + Character.toString(in.peek()) + "'");
      }
      in.next();
      bits |= 1 << index;
    }
    return bits;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
