package dev.pbc.compiler.syntax;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Classifies characters, and names those that are easily mistaken for others. */
public final class Characters {
  private Characters() {}

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** An ASCII letter or an underscore. */
  public static boolean isNameStart(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  public static boolean isNamePart(int c) {
    return isNameStart(c) || isDigit(c);
  }

  /** The value of an ASCII digit in a radix, or -1. */
  public static int digit(int c, int radix) {
    return c >= 0 && c < 128 ? Character.digit(c, radix) : -1;
  }

  /** Lowers A to Z and nothing else. */
  public static String lowerAscii(String word) {
    char[] chars = word.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] >= 'A' && chars[i] <= 'Z') {
        chars[i] = Character.toLowerCase(chars[i]);
      }
    }
    return new String(chars);
  }

  /** A character as an error message shows it: {@code '@'}, {@code U+00A0 (no-break space)}. */
  public static String describe(int c) {
    if (c > ' ' && c < 0x7F) {
      return c == '\'' ? "\"'\"" : "'" + (char) c + "'";
    }
    String hex = Integer.toHexString(c).toUpperCase(Locale.ROOT);
    String code = "U+" + "0".repeat(Math.max(0, 4 - hex.length())) + hex;
    Impostor impostor = impostor(c);
    if (impostor == null) {
      return "'" + Character.toString(c) + "' (" + code + ")";
    }
    return code + " (" + impostor.name + ")";
  }

  /** What to do about a character that was probably pasted in, or null. */
  static @Nullable String advice(int c) {
    Impostor impostor = impostor(c);
    return impostor == null ? null : impostor.advice;
  }

  private record Impostor(String name, String advice) {}

  private static @Nullable Impostor impostor(int c) {
    return switch (c) {
      case 0x2018, 0x2019, 0x201A, 0x201B, 0x2032, 0x2039, 0x203A ->
          new Impostor("typographic quote", "replace it with a straight quote");
      case 0x201C, 0x201D, 0x201E, 0x201F, 0x2033, 0xAB, 0xBB ->
          new Impostor("typographic quote", "replace it with a straight quote: \"");
      case 0xA0, 0x2007, 0x202F ->
          new Impostor("no-break space", "replace it with an ordinary space");
      case 0x200B, 0x2060 -> new Impostor("zero-width space", "delete it");
      case 0x200C, 0x200D -> new Impostor("zero-width joiner or non-joiner", "delete it");
      case 0xFEFF -> new Impostor("zero-width byte-order mark", "delete it");
      case 0x2010, 0x2011, 0x2012, 0x2013, 0x2014, 0x2212 ->
          new Impostor("typographic dash", "replace it with '-'");
      case 0xD7 -> new Impostor("multiplication sign", "replace it with '*'");
      case 0x2026 -> new Impostor("ellipsis", "replace it with plain dots");
      case 0x37E -> new Impostor("Greek question mark", "replace it with ';'");
      case 0xFFFD -> new Impostor("replacement character", "check the file's encoding");
      default -> impostorByClass(c);
    };
  }

  private static @Nullable Impostor impostorByClass(int c) {
    if (c >= 0xFF01 && c <= 0xFF5E) {
      return new Impostor("full-width character", "replace it with " + describe(c - 0xFEE0));
    }
    return switch (Character.getType(c)) {
      case Character.SPACE_SEPARATOR ->
          c == ' '
              ? new Impostor("space", "delete it")
              : new Impostor("typographic space", "replace it with an ordinary space");
      case Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
          new Impostor("Unicode line separator", "replace it with an ordinary line break");
      case Character.CONTROL -> new Impostor("control character", "delete it");
      case Character.FORMAT -> new Impostor("invisible formatting character", "delete it");
      case Character.NON_SPACING_MARK -> new Impostor("combining mark", "delete it");
      case Character.SURROGATE -> new Impostor("half of a surrogate pair", "delete it");
      default -> null;
    };
  }
}
