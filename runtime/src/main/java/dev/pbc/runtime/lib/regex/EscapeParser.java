package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.lib.regex.RegexNode.Alternation;
import dev.pbc.runtime.lib.regex.RegexNode.Assertion;
import dev.pbc.runtime.lib.regex.RegexNode.Atomic;
import dev.pbc.runtime.lib.regex.RegexNode.Grapheme;
import dev.pbc.runtime.lib.regex.RegexNode.Literal;
import dev.pbc.runtime.lib.regex.RegexNode.MatchStart;
import dev.pbc.runtime.lib.regex.RegexNode.OneOf;
import dev.pbc.runtime.lib.regex.RegexNode.Sequence;
import java.util.List;

/** Parses what follows a backslash. Every entry point starts just after it. */
final class EscapeParser {
  private final PatternReader in;
  private final Groups groups;

  EscapeParser(PatternReader in, Groups groups) {
    this.in = in;
    this.groups = groups;
  }

  RegexNode outsideClass(boolean ignoreCase) {
    int start = in.offset() - 1;
    if (atGroupNumber()) {
      return groups.refer(Integer.toString(in.readDecimal()), ignoreCase, start);
    }
    int letter = in.next();
    return switch (letter) {
      case 'A' -> new Assertion(Anchor.TEXT_START);
      case 'z' -> new Assertion(Anchor.TEXT_END);
      case 'Z' -> new Assertion(Anchor.LAST_LINE_END);
      case 'G' -> new Assertion(Anchor.SEARCH_START);
      case 'b' -> new Assertion(Anchor.WORD_BOUNDARY);
      case 'B' -> new Assertion(Anchor.NOT_WORD_BOUNDARY);
      case 'R' -> lineBreak();
      case 'K' -> new MatchStart();
      case 'X' -> new Grapheme();
      case 'C' -> throw InvalidPatternException.unsupported("matching one byte with \\C", start);
      case 'N' -> atCodePointName() ? setOrCharacter(letter, ignoreCase, start) : notLineFeed();
      case 'g' -> groups.refer(groupAfterG(), ignoreCase, start);
      case 'k' -> groups.refer(groupAfterK(), ignoreCase, start);
      default -> setOrCharacter(letter, ignoreCase, start);
    };
  }

  /** Returns a {@link Literal} or a {@link OneOf}. */
  RegexNode insideClass() {
    int start = in.offset() - 1;
    int letter = in.next();
    return switch (letter) {
      case 'b' -> new Literal('\b', false);
      case '8', '9', 'g' -> new Literal(letter, false);
      default -> setOrCharacter(letter, false, start);
    };
  }

  /**
   * Whether the digits that come next are a backreference. A number of 10 or more is an octal
   * character code instead, unless it is not valid octal or the pattern already has that many
   * groups.
   */
  private boolean atGroupNumber() {
    int firstDigit = in.peek();
    if (firstDigit < '1' || firstDigit > '9') {
      return false;
    }
    int start = in.offset();
    int number = in.readDecimal();
    in.moveTo(start);
    return number < 10 || firstDigit >= '8' || number <= groups.latest();
  }

  // "\g" ( number | "{" number "}" | "{" NAME "}" ), where a sign makes the number relative
  private String groupAfterG() {
    if (in.at('<') || in.at('\'')) {
      throw InvalidPatternException.unsupported(RegexParser.SUBROUTINE_CALL, in.offset());
    }
    boolean braced = in.accept('{');
    if (braced && !in.at('-') && !in.at('+') && !in.atDigit(10)) {
      return in.readName('}');
    }
    boolean backward = in.accept('-');
    boolean forward = !backward && in.accept('+');
    long number = in.readDecimal();
    if (number == 0) {
      throw in.error("\\g needs the number of a group");
    }
    if (braced) {
      in.expect('}');
    }
    if (backward) {
      return Long.toString(groups.latest() + 1 - number);
    }
    return Long.toString(forward ? groups.latest() + number : number);
  }

  private String groupAfterK() {
    if (in.accept('<')) {
      return in.readName('>');
    }
    if (in.accept('{')) {
      return in.readName('}');
    }
    if (in.accept('\'')) {
      return in.readName('\'');
    }
    throw in.error("\\k needs a name, as in \\k<name>");
  }

  private static RegexNode lineBreak() {
    RegexNode crLf = new Sequence(List.of(new Literal('\r', false), new Literal('\n', false)));
    return new Atomic(new Alternation(List.of(crLf, new OneOf(NamedSets.VERTICAL_SPACE))));
  }

  private boolean atCodePointName() {
    return in.at('{') && in.peek(1) == 'U' && in.peek(2) == '+';
  }

  private RegexNode notLineFeed() {
    if (in.at('{') && !in.atRepeatCount()) {
      throw in.error("\\N{name} is not supported");
    }
    return new OneOf(NamedSets.NOT_LINE_FEED);
  }

  private RegexNode setOrCharacter(int letter, boolean ignoreCase, int start) {
    CharSet set =
        letter == 'p' || letter == 'P'
            ? property(letter == 'P', start)
            : NamedSets.shorthand(letter);
    return set != null ? new OneOf(set) : new Literal(character(letter, start), ignoreCase);
  }

  private CharSet property(boolean negated, int start) {
    boolean caret = in.accept("{^");
    String name = caret || in.accept('{') ? in.readThrough('}') : Character.toString(in.next());
    CharSet set = NamedSets.property(name);
    if (set == null) {
      throw new InvalidPatternException("unknown property '" + name + "'", start);
    }
    return negated == caret ? set : NamedSets.complement(set);
  }

  private int character(int letter, int start) {
    return switch (letter) {
      case 'a' -> 0x07;
      case 'e' -> 0x1B;
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'c' -> control();
      case 'x' -> in.at('{') ? bracedCode(16) : in.readNumber(16, 2);
      case 'o' -> bracedCode(8);
      case '0', '1', '2', '3', '4', '5', '6', '7' -> {
        in.moveTo(start + 1);
        yield in.readNumber(8, 3);
      }
      default -> {
        if (letter == 'N' && in.accept("{U+")) {
          yield codeInBraces(16);
        }
        if (letter < 0x80 && Character.isLetter(letter)) {
          throw new InvalidPatternException("unsupported escape \\" + (char) letter, start);
        }
        yield letter;
      }
    };
  }

  private int control() {
    if (in.peek() < ' ' || in.peek() > '~') {
      throw in.error("\\c needs a printable ASCII character");
    }
    return Character.toUpperCase(in.next()) ^ 0x40;
  }

  private int bracedCode(int radix) {
    in.expect('{');
    return codeInBraces(radix);
  }

  private int codeInBraces(int radix) {
    if (!in.atDigit(radix)) {
      throw in.error("missing digits");
    }
    int code = in.readNumber(radix, Integer.MAX_VALUE);
    if (code > Character.MAX_CODE_POINT || Character.getType(code) == Character.SURROGATE) {
      throw in.error("no character has this code");
    }
    in.expect('}');
    return code;
  }
}
