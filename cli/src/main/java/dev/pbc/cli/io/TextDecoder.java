package dev.pbc.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text, and refuses rather than guesses where they do not fit. */
public final class TextDecoder {
  private static final char REPLACEMENT = 0xFFFD;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private static final String WESTERN = "windows-1252";

  private TextDecoder() {}

  /**
   * Decodes by the byte-order mark, or else by the given encoding, or else as UTF-8.
   *
   * @param exit how the command ends if the bytes do not fit
   */
  public static String decode(String name, byte[] bytes, @Nullable Charset given, Exit exit) {
    Charset marked = markedEncoding(bytes);
    Charset charset = marked != null ? marked : given != null ? given : UTF_8;
    String wide = marked == null && given == null ? unmarkedUtf16(bytes) : null;
    if (wide != null) {
      throw new CommandError(exit, name + ":1:1", "the text is not UTF-8" + advice(wide));
    }
    String text = new String(bytes, charset);
    if (text.indexOf(REPLACEMENT) >= 0) {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      CharBuffer out = CharBuffer.allocate(text.length());
      if (charset.newDecoder().decode(in, out, true).isError()) {
        String fault =
            String.format(
                Locale.ROOT, "byte 0x%02X is not valid %s", in.get(in.position()), charset.name());
        throw new CommandError(
            exit,
            name + ":" + endOf(withoutMark(out.flip().toString())),
            marked == null && charset.equals(UTF_8) ? fault + advice(likely(bytes)) : fault);
      }
    }
    return withoutMark(text);
  }

  private static String withoutMark(String text) {
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  private static @Nullable Charset markedEncoding(byte[] bytes) {
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    } else if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(bytes, 0xFF, 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    return startsWith(bytes, 0xFE, 0xFF) ? StandardCharsets.UTF_16BE : null;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  /** Scripts and JSON start with ASCII, which in UTF-16 has a zero in every other byte. */
  private static @Nullable String unmarkedUtf16(byte[] bytes) {
    if (bytes.length < 2 || (bytes[0] == 0) == (bytes[1] == 0)) {
      return null;
    }
    return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
  }

  /** Western text has its accents one at a time; other scripts have runs of high bytes. */
  private static String likely(byte[] bytes) {
    int high = 0;
    int inRuns = 0;
    for (int i = 0; i < bytes.length; i++) {
      high += bytes[i] < 0 ? 1 : 0;
      inRuns += i >= 2 && bytes[i] < 0 && bytes[i - 1] < 0 && bytes[i - 2] < 0 ? 1 : 0;
    }
    if (inRuns * 4L <= high) {
      return WESTERN;
    }
    for (Guess guess : Guess.values()) {
      if (guess.fits(bytes)) {
        return guess.encoding;
      }
    }
    return WESTERN;
  }

  /**
   * An encoding, and the letters that most of a text in it decodes to. The first that fits wins.
   */
  private enum Guess {
    JAPANESE("Shift_JIS", 0x3041, 0x30FF, 30),
    CYRILLIC("windows-1251", 0x0410, 0x044F, 85),
    KOREAN("EUC-KR", 0xAC00, 0xD7A3, 95),
    CHINESE("GBK", 0x4E00, 0x9FFF, 70);

    private final String encoding;
    private final int first;
    private final int last;
    private final int percent;

    Guess(String encoding, int first, int last, int percent) {
      this.encoding = encoding;
      this.first = first;
      this.last = last;
      this.percent = percent;
    }

    boolean fits(byte[] bytes) {
      if (!Charset.isSupported(encoding)) {
        return false;
      }
      String text = new String(bytes, Charset.forName(encoding));
      long letters = text.chars().filter(c -> c >= first && c <= last).count();
      return text.indexOf(REPLACEMENT) < 0
          && letters * 100 >= percent * text.chars().filter(c -> c > 0x7F).count();
    }
  }

  private static String advice(String encoding) {
    return "; the file may be " + encoding + ": save it as UTF-8, or pass --encoding " + encoding;
  }

  /** {@code LINE:COLUMN} just after a text. */
  private static String endOf(String text) {
    String lines = text.replace("\r\n", "\n").replace('\r', '\n');
    long line = lines.chars().filter(c -> c == '\n').count() + 1;
    return line + ":" + (lines.codePointCount(lines.lastIndexOf('\n') + 1, lines.length()) + 1);
  }
}
