package dev.pbc.runtime.lib.regex;

/** Unicode's simple case folding, which maps one character to one character. */
final class CaseFolding {
  /** The characters above Latin-1 that are the upper or lower case of a Latin-1 character. */
  static final String RELATIVES_OF_LATIN1 = "\u0178\u017F\u039C\u03BC\u1E9E\u212A\u212B";

  private static final int DOTTED_CAPITAL_I = 0x130;
  private static final int DOTLESS_SMALL_I = 0x131;

  private CaseFolding() {}

  /** Returns the one character that stands for all the cases of {@code c}. */
  static int fold(int c) {
    if (c < 0x80) {
      return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
    }
    // Java maps these to a plain i, but that is right only for Turkish.
    if (c == DOTTED_CAPITAL_I || c == DOTLESS_SMALL_I) {
      return c;
    }
    return Character.toLowerCase(Character.toUpperCase(c));
  }

  /** Returns every character that folds as {@code c} does, some more than once. */
  static int[] cases(int c) {
    if (c == DOTTED_CAPITAL_I || c == DOTLESS_SMALL_I) {
      return new int[] {c};
    }
    int folded = fold(c);
    String irregular = irregularCases(folded);
    int[] cases = new int[3 + irregular.length()];
    cases[0] = folded;
    cases[1] = Character.toUpperCase(folded);
    cases[2] = Character.toTitleCase(folded);
    for (int i = 0; i < irregular.length(); i++) {
      cases[3 + i] = irregular.charAt(i);
    }
    return cases;
  }

  /**
   * The characters that fold to this one without being its upper or title case. The Kelvin sign,
   * which folds to k, is an example.
   */
  private static String irregularCases(int folded) {
    return switch (folded) {
      case 'k' -> "\u212A";
      case 's' -> "\u017F";
      case 0x00DF -> "\u1E9E";
      case 0x00E5 -> "\u212B";
      case 0x03B2 -> "\u03D0";
      case 0x03B5 -> "\u03F5";
      case 0x03B8 -> "\u03D1\u03F4";
      case 0x03B9 -> "\u0345\u1FBE";
      case 0x03BA -> "\u03F0";
      case 0x03BC -> "\u00B5";
      case 0x03C0 -> "\u03D6";
      case 0x03C1 -> "\u03F1";
      case 0x03C3 -> "\u03C2";
      case 0x03C6 -> "\u03D5";
      case 0x03C9 -> "\u2126";
      case 0x0432 -> "\u1C80";
      case 0x0434 -> "\u1C81";
      case 0x043E -> "\u1C82";
      case 0x0441 -> "\u1C83";
      case 0x0442 -> "\u1C84\u1C85";
      case 0x044A -> "\u1C86";
      case 0x0463 -> "\u1C87";
      case 0x1E61 -> "\u1E9B";
      case 0xA64B -> "\u1C88";
      default -> "";
    };
  }
}
