package dev.pbc.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text. It refuses bytes that are not valid in the encoding. */
public final class TextDecoder {
  private static final char REPLACEMENT = 0xFFFD;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private TextDecoder() {}

  /**
   * Decodes by the byte-order mark, or else by the given encoding, or else as UTF-8.
   *
   * @param exit how the command ends if the bytes do not fit
   */
  public static String decode(String name, byte[] bytes, @Nullable Charset given, Exit exit) {
    Charset marked = markedEncoding(bytes);
    Charset charset = marked != null ? marked : given != null ? given : UTF_8;
    String wide = marked == null && given == null ? unmarkedWideEncoding(bytes) : null;
    if (wide != null) {
      throw new CommandError(
          exit, name + ":1:1", "the text is not UTF-8" + EncodingAdvice.naming(wide));
    }
    String text = new String(bytes, charset);
    if (text.indexOf(REPLACEMENT) >= 0) {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      CharBuffer out = CharBuffer.allocate(text.length());
      if (charset.newDecoder().decode(in, out, true).isError()) {
        String fault = invalidByte(in, charset);
        throw new CommandError(
            exit,
            name + ":" + endOf(withoutMark(out.flip().toString())),
            marked == null && charset.equals(UTF_8) ? fault + EncodingAdvice.about(bytes) : fault);
      }
    }
    return withoutMark(text);
  }

  static String invalidByte(ByteBuffer at, Charset charset) {
    return String.format(
        Locale.ROOT, "byte 0x%02X is not valid %s", at.get(at.position()), charset.name());
  }

  /** Decodes enough to tell what kind of file this is. Bytes that do not fit are replaced. */
  public static String decodeLeniently(byte[] bytes, @Nullable Charset given) {
    return withoutMark(new String(bytes, encodingOf(bytes, given)));
  }

  /** The encoding that a file's first bytes show, unless only the given one can tell. */
  static Charset encodingOf(byte[] start, @Nullable Charset given) {
    Charset marked = markedEncoding(start);
    String wide = unmarkedWideEncoding(start);
    return marked != null
        ? marked
        : given != null ? given : wide != null ? Charset.forName(wide) : UTF_8;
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

  /** Scripts and JSON start with ASCII, which UTF-16 and UTF-32 pad with zero bytes. */
  private static @Nullable String unmarkedWideEncoding(byte[] bytes) {
    if (bytes.length >= 4 && bytes[1] == 0 && bytes[2] == 0 && (bytes[0] == 0) != (bytes[3] == 0)) {
      return bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE";
    } else if (bytes.length < 2 || (bytes[0] == 0) == (bytes[1] == 0)) {
      return null;
    }
    return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
  }

  /** {@code LINE:COLUMN} just after a text. */
  private static String endOf(String text) {
    String lines = text.replace("\r\n", "\n").replace('\r', '\n');
    long line = lines.chars().filter(c -> c == '\n').count() + 1;
    return line + ":" + (lines.codePointCount(lines.lastIndexOf('\n') + 1, lines.length()) + 1);
  }
}
