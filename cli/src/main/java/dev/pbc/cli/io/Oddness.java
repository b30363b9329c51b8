package dev.pbc.cli.io;

import java.lang.Character.UnicodeScript;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.List;

/**
 * Measures how unlike real writing a text is. A wrong decoding mixes alphabets and cases within a
 * word, puts symbols among letters, and turns up rare Chinese characters.
 */
final class Oddness {
  /** Real text has these now and then, so each counts for less than a fault. */
  private static final double UNUSUAL = 0.5;

  private static final double SLIGHTLY_UNUSUAL = 0.1;

  /** Punctuation that real text puts next to letters. */
  private static final String PUNCTUATION = "‘’‚“”„«»–—―…·•¡¿°€£\u00A0،؛؟";

  /** The Chinese characters and Korean syllables in everyday use. */
  private final BitSet everyday = new BitSet();

  /** Each national standard gives the characters in everyday use a range of their own. */
  Oddness() {
    addEveryday("GB2312", 0xB0A1, 0xD7F9);
    addEveryday("Big5", 0xA440, 0xC67E);
    addEveryday("EUC-JP", 0xB0A1, 0xCFD3);
    addEveryday("EUC-KR", 0xB0A1, 0xC8FE);
  }

  private void addEveryday(String encoding, int first, int last) {
    if (Charset.isSupported(encoding)) {
      Charset charset = Charset.forName(encoding);
      for (int code = first; code <= last; code++) {
        everyday.set(new String(new byte[] {(byte) (code >> 8), (byte) code}, charset).charAt(0));
      }
    }
  }

  /** From 0, if every character beyond ASCII looks natural in its place, to 1 if none does. */
  double of(List<String> words) {
    double sum = 0;
    int count = 0;
    for (String word : words) {
      // The letter in an escape such as \n does not count as a neighbour. The padding gives every
      // character two neighbours.
      int[] text = ("  " + word.replaceAll("\\\\[a-z]", " ") + " ").codePoints().toArray();
      for (int at = 2; at < text.length - 1; at++) {
        if (text[at] > 0x7F) {
          sum += ofCharacter(text, at);
          count++;
        }
      }
    }
    return sum / Math.max(1, count);
  }

  private double ofCharacter(int[] text, int at) {
    int c = text[at];
    int before = text[at - 1];
    int after = text[at + 1];
    if (Character.getType(c) == Character.PRIVATE_USE) {
      return 1;
    } else if (isEastAsian(c)) {
      return ofEastAsian(before, c, after);
    } else if (isMark(c)) {
      return Character.isLetter(before) || isMark(before) ? ofPair(before, c) : 1;
    } else if (!Character.isLetter(c)) {
      return ofSymbol(before, c, after);
    }
    boolean capitals = Character.isUpperCase(before) && Character.isUpperCase(c);
    double odd = Math.max(Math.max(ofPair(before, c), ofPair(c, after)), ofAccents(text, at));
    return Math.max(odd, capitals ? SLIGHTLY_UNUSUAL : 0);
  }

  /** Latin words seldom have three accented letters in a row, and never only accented ones. */
  private static double ofAccents(int[] text, int at) {
    int before = text[at - 1];
    if (UnicodeScript.of(text[at]) != UnicodeScript.LATIN
        || before <= 0x7F
        || !Character.isLetter(before)) {
      return 0;
    } else if (text[at + 1] <= 0x7F && text[at - 2] <= 0x7F) {
      return SLIGHTLY_UNUSUAL;
    }
    for (int near = Math.max(0, at - 4); near < Math.min(text.length, at + 4); near++) {
      if (text[near] <= 0x7F && Character.isLetter(text[near])) {
        return UNUSUAL;
      }
    }
    return 1;
  }

  private double ofEastAsian(int before, int c, int after) {
    UnicodeScript script = UnicodeScript.of(c);
    if (c >= 0xFF61 && c <= 0xFF9F) {
      return UNUSUAL / 2; // Half-width katakana is what Shift_JIS makes of most stray bytes.
    } else if (script != UnicodeScript.HAN && script != UnicodeScript.HANGUL) {
      return 0;
    } else if (script == UnicodeScript.HAN && (isHangul(before) || isHangul(after))) {
      return UNUSUAL;
    }
    boolean insideLatinWord =
        before <= 0x7F && Character.isLetter(before) && after >= 'a' && after <= 'z';
    return (everyday.get(c) ? 0 : UNUSUAL) + (insideLatinWord ? UNUSUAL : 0);
  }

  private static double ofSymbol(int before, int c, int after) {
    if (isEastAsian(before) || isEastAsian(after)) {
      return SLIGHTLY_UNUSUAL;
    }
    boolean betweenLetters = Character.isLetter(before) && Character.isLetter(after);
    if (PUNCTUATION.indexOf(c) >= 0) {
      return betweenLetters && c != '’' ? UNUSUAL : 0;
    } else if (before == c || after == c) {
      return SLIGHTLY_UNUSUAL; // A row of one symbol is a rule or a border.
    }
    boolean touches = Character.isLetter(before) || Character.isLetter(after);
    if (betweenLetters || (touches && (before > 0x7F || after > 0x7F))) {
      return 1;
    }
    return touches || before > 0x7F ? UNUSUAL : SLIGHTLY_UNUSUAL;
  }

  /** Two neighbouring letters are odd if their alphabets differ, or if a capital comes second. */
  private static double ofPair(int first, int second) {
    if (!Character.isLetter(first) || !(Character.isLetter(second) || isMark(second))) {
      return 0;
    }
    UnicodeScript script = UnicodeScript.of(second);
    boolean shared = script == UnicodeScript.INHERITED || script == UnicodeScript.COMMON;
    if (!shared && UnicodeScript.of(first) != script) {
      return 1;
    }
    // This is counted once for each of the two letters, and real names and units such as MiB do
    // have it.
    return Character.isLowerCase(first) && Character.isUpperCase(second) ? 0.8 : 0;
  }

  private static boolean isEastAsian(int c) {
    return c >= 0x2E80;
  }

  private static boolean isHangul(int c) {
    return UnicodeScript.of(c) == UnicodeScript.HANGUL;
  }

  private static boolean isMark(int c) {
    return Character.getType(c) == Character.NON_SPACING_MARK;
  }
}
