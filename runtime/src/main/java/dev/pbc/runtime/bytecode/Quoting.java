package dev.pbc.runtime.bytecode;

/** Quotes text from a file, so that it stays on one line and cannot control a terminal. */
public final class Quoting {
  private static final int MAX_BRIEF_LENGTH = 60;

  private Quoting() {}

  /** In quotes, and cut short if it is long. */
  public static String brief(String text) {
    return text.length() <= MAX_BRIEF_LENGTH
        ? quote(text)
        : quote(text.substring(0, MAX_BRIEF_LENGTH)) + "...";
  }

  /** A name without quotes, unless it is empty, is long, or has a character that needs escaping. */
  public static String name(String name) {
    String quoted = brief(name);
    boolean plain = quoted.length() == name.length() + 2 && name.length() <= MAX_BRIEF_LENGTH;
    return plain && !name.isEmpty() ? name : quoted;
  }

  public static String quote(String text) {
    return '"' + escape(text).replace("\"", "\\\"") + '"';
  }

  public static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      switch (c) {
        case '\\' -> out.append("\\\\");
        case '\n' -> out.append("\\n");
        case '\r' -> out.append("\\r");
        case '\t' -> out.append("\\t");
        default -> {
          if (isUnprintable(c)) {
            out.append("\\u{").append(Integer.toHexString(c)).append('}');
          } else {
            out.appendCodePoint(c);
          }
        }
      }
    }
    return out.toString();
  }

  private static boolean isUnprintable(int codePoint) {
    int type = Character.getType(codePoint);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.SURROGATE
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }
}
