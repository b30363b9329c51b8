package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.lib.regex.RegexNode.Alternation;
import dev.pbc.runtime.lib.regex.RegexNode.Assertion;
import dev.pbc.runtime.lib.regex.RegexNode.Atomic;
import dev.pbc.runtime.lib.regex.RegexNode.Backreference;
import dev.pbc.runtime.lib.regex.RegexNode.Capture;
import dev.pbc.runtime.lib.regex.RegexNode.Greed;
import dev.pbc.runtime.lib.regex.RegexNode.Literal;
import dev.pbc.runtime.lib.regex.RegexNode.Lookaround;
import dev.pbc.runtime.lib.regex.RegexNode.MatchStart;
import dev.pbc.runtime.lib.regex.RegexNode.OneOf;
import dev.pbc.runtime.lib.regex.RegexNode.Repeat;
import dev.pbc.runtime.lib.regex.RegexNode.Sequence;
import dev.pbc.runtime.value.Str;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the structure of a pattern by recursive descent: branches, repeats, groups and flags. */
final class RegexParser {
  /** The parser recurses for groups within groups, and must fit in about 64 KB of Java stack. */
  static final int MAX_NESTING = 50;

  /** Compiling cannot be interrupted, so this bounds how long it takes and what it holds. */
  static final int MAX_LENGTH = 100_000;

  static final String SUBROUTINE_CALL = "recursion or a subroutine call";

  /** Each flag's letter, in the order of the bits below. */
  private static final String FLAG_LETTERS = "imsxnUJ";

  private static final int IGNORE_CASE = 1;
  private static final int MULTILINE = 1 << 1;
  private static final int DOT_ALL = 1 << 2;
  private static final int EXTENDED = 1 << 3;
  private static final int NAMED_CAPTURES_ONLY = 1 << 4;
  private static final int UNGREEDY = 1 << 5;
  private static final int DUPLICATE_NAMES = 1 << 6;

  /** The flag {@code xx}, which also ignores spaces and tabs inside a class. */
  private static final int EXTENDED_CLASSES = 1 << 7;

  /** What the flag {@code x} ignores: Unicode's Pattern_White_Space. */
  private static final String BLANKS = " \t\n\u000B\f\r\u0085\u200E\u200F\u2028\u2029";

  private final PatternReader in;
  private final Groups groups;
  private final EscapeParser escapes;
  private final ClassParser classes;
  private int flags;
  private int depth;
  private int openLookarounds;

  /** Whether the innermost open lookaround looks behind. */
  private boolean lookingBehind;

  private RegexParser(Str pattern, Groups groups) {
    this.in = new PatternReader(pattern);
    this.groups = groups;
    this.escapes = new EscapeParser(in, groups);
    this.classes = new ClassParser(in, escapes);
  }

  /** Returns the pattern's tree, and enters its capturing groups in {@code groups}. */
  static RegexNode parse(Str pattern, Groups groups) {
    if (pattern.length() > MAX_LENGTH) {
      throw new InvalidPatternException(
          "the pattern is longer than " + MAX_LENGTH + " characters", MAX_LENGTH);
    }
    RegexParser parser = new RegexParser(pattern, groups);
    RegexNode tree = anyOf(parser.branches(false));
    if (!parser.in.atEnd()) {
      throw parser.in.error("unmatched ')'");
    }
    return tree;
  }

  // branches = sequence { "|" sequence }
  private List<RegexNode> branches(boolean resetNumbers) {
    List<RegexNode> branches = new ArrayList<>();
    int before = groups.latest();
    int highest = before;
    do {
      if (resetNumbers) {
        groups.continueAfter(before);
      }
      branches.add(sequence());
      highest = Math.max(highest, groups.latest());
    } while (in.accept('|'));
    groups.continueAfter(highest);
    return branches;
  }

  private static RegexNode anyOf(List<RegexNode> branches) {
    return branches.size() == 1 ? branches.get(0) : new Alternation(branches);
  }

  // sequence = { atom [ quantifier ] }
  private RegexNode sequence() {
    List<RegexNode> items = new ArrayList<>();
    for (skipIgnored(); !in.atEnd() && !in.at('|') && !in.at(')'); skipIgnored()) {
      if (atQuantifier()) {
        throw in.error("nothing to repeat");
      }
      int start = in.offset();
      boolean isGroup = in.accept('(');
      RegexNode atom = isGroup ? group() : simpleAtom();
      if (atom != null) {
        requireAllowedHere(atom, start);
        skipIgnored();
        boolean repeatable = isGroup || !(atom instanceof Assertion || atom instanceof MatchStart);
        items.add(repeatable && atQuantifier() ? quantified(atom) : atom);
      }
    }
    return items.size() == 1 ? items.get(0) : new Sequence(items);
  }

  private void requireAllowedHere(RegexNode atom, int start) {
    // Inside a lookaround, \K could put the start of a match after its end, or before the end of
    // the previous match.
    if (atom instanceof MatchStart && openLookarounds > 0) {
      throw InvalidPatternException.unsupported("\\K inside a lookaround", start);
    }
    if (atom instanceof Backreference && lookingBehind) {
      throw InvalidPatternException.unsupported("a backreference inside a lookbehind", start);
    }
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

  private RegexNode simpleAtom() {
    if (in.isQuoting()) {
      return new Literal(in.next(), has(IGNORE_CASE));
    }
    int c = in.next();
    return switch (c) {
      case '.' -> new OneOf(has(DOT_ALL) ? NamedSets.ANY : NamedSets.NOT_LINE_FEED);
      case '^' -> new Assertion(has(MULTILINE) ? Anchor.LINE_START : Anchor.TEXT_START);
      case '$' -> new Assertion(has(MULTILINE) ? Anchor.LINE_END : Anchor.LAST_LINE_END);
      case '[' -> bracketed();
      case '\\' -> escapes.outsideClass(has(IGNORE_CASE));
      default -> new Literal(c, has(IGNORE_CASE));
    };
  }

  private RegexNode bracketed() {
    int start = in.offset() - 1;
    if (in.accept("[:<:]]") || in.accept("[:>:]]")) {
      throw InvalidPatternException.unsupported("a POSIX word boundary", start);
    }
    return new OneOf(classes.parse(has(IGNORE_CASE), has(EXTENDED_CLASSES)));
  }

  private boolean atQuantifier() {
    return in.at('*') || in.at('+') || in.at('?') || in.atRepeatCount();
  }

  // quantifier = ( "*" | "+" | "?" | "{" n [ "," [ m ] ] "}" ) [ "?" | "+" ]
  private RegexNode quantified(RegexNode atom) {
    int start = in.offset();
    int symbol = in.next();
    int min = symbol == '+' ? 1 : 0;
    int max = symbol == '?' ? 1 : RegexNode.UNBOUNDED;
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
  private @Nullable RegexNode group() {
    int start = in.offset() - 1;
    String refused = unsupportedGroup();
    if (refused != null) {
      throw InvalidPatternException.unsupported(refused, start);
    }
    if (!in.accept('?')) {
      return has(NAMED_CAPTURES_ONLY) ? anyOf(body(flags)) : capture(groups.add());
    }
    if (in.accept('>')) {
      return new Atomic(anyOf(body(flags)));
    }
    if (in.accept('|')) {
      return anyOf(body(flags, true));
    }
    boolean behind = (in.peek(1) == '=' || in.peek(1) == '!') && in.accept('<');
    if (in.at('=') || in.at('!')) {
      return lookaround(behind, in.next() == '!', start);
    }
    if (in.accept('<') || in.accept("P<")) {
      return namedCapture('>', start);
    }
    if (in.accept('\'')) {
      return namedCapture('\'', start);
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

  /** Names the kind of group that follows a "(", if it is one that only PCRE has. */
  private @Nullable String unsupportedGroup() {
    int first = in.peek(1);
    int second = in.peek(2);
    if (in.at('*') && (Character.isLetter(first) || first == ':')) {
      return "a verb, option or assertion written as (*...)";
    }
    if (!in.at('?')) {
      return null;
    }
    if (first == '*' || (first == '<' && second == '*')) {
      return "a non-atomic lookaround";
    }
    boolean numbered = Character.isDigit(first == '+' || first == '-' ? second : first);
    if (numbered || first == 'R' || first == '&' || (first == 'P' && second == '>')) {
      return SUBROUTINE_CALL;
    }
    return first == '(' ? "a conditional group" : first == 'C' ? "a callout" : null;
  }

  private RegexNode lookaround(boolean behind, boolean negated, int start) {
    boolean outerBehind = lookingBehind;
    lookingBehind = behind;
    openLookarounds++;
    List<RegexNode> branches = body(flags);
    openLookarounds--;
    lookingBehind = outerBehind;
    return new Lookaround(branches, behind, negated, start);
  }

  private RegexNode namedCapture(char terminator, int start) {
    return capture(groups.addNamed(in.readName(terminator), has(DUPLICATE_NAMES), start));
  }

  private RegexNode capture(int group) {
    return new Capture(group, anyOf(body(flags)));
  }

  private List<RegexNode> body(int innerFlags) {
    return body(innerFlags, false);
  }

  /** Parses a group's branches and its ")", where any flags set inside it end. */
  private List<RegexNode> body(int innerFlags, boolean resetNumbers) {
    if (++depth > MAX_NESTING) {
      throw in.error("groups are nested more than " + MAX_NESTING + " deep");
    }
    int outerFlags = flags;
    flags = innerFlags;
    List<RegexNode> branches = branches(resetNumbers);
    in.expect(')');
    flags = outerFlags;
    depth--;
    return branches;
  }

  // flags = "^" { letter } | { letter } [ "-" { letter } ]
  private int readFlags() {
    if (in.accept('^')) {
      return (flags & (UNGREEDY | DUPLICATE_NAMES)) | readFlagLetters();
    }
    int on = readFlagLetters();
    int off = in.accept('-') ? readFlagLetters() : 0;
    // Setting a single "x" ends "xx", and so does clearing it.
    if ((on & (EXTENDED | EXTENDED_CLASSES)) == EXTENDED || (off & EXTENDED) != 0) {
      off |= EXTENDED_CLASSES;
    }
    return (flags | on) & ~off;
  }

  private int readFlagLetters() {
    int bits = 0;
    while (!in.atEnd() && !in.at(':') && !in.at(')') && !in.at('-')) {
      int index = FLAG_LETTERS.indexOf(in.peek());
      if (index < 0) {
        throw in.error("unsupported flag or kind of group '" + Character.toString(in.peek()) + "'");
      }
      bits |= 1 << index;
      if (in.next() == 'x' && in.accept('x')) {
        bits |= EXTENDED_CLASSES;
      }
    }
    return bits;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
