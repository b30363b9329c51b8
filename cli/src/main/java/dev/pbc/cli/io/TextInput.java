package dev.pbc.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of any length as text, piece by piece. Like {@link TextDecoder}, it goes by the
 * byte-order mark and refuses bytes that do not fit. All the text before such a byte is given
 * first.
 */
public final class TextInput implements AutoCloseable {
  private static final int BUFFER_BYTES = 64 << 10;

  /** Enough to tell any byte-order mark. */
  private static final int MARK_BYTES = 4;

  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final String name;
  private final InputStream in;
  private final long size;
  private final @Nullable Charset given;
  private final Runnable beforeWaiting;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).flip();
  private @Nullable CharsetDecoder decoder;
  private long bytesRead;
  private boolean ended;
  private boolean atStart = true;

  /**
   * Opens a file, or standard input.
   *
   * @param beforeWaiting is called before a read that may have to wait for a pipe's writer
   */
  public TextInput(String file, @Nullable Charset given, Stdio stdio, Runnable beforeWaiting) {
    boolean isStandard = file.equals(FileAccess.STANDARD_STREAM);
    this.name = FileAccess.displayName(file);
    this.in = isStandard ? stdio.in() : FileAccess.open(file);
    this.size = isStandard ? 0 : new File(file).length();
    this.given = given;
    this.beforeWaiting = beforeWaiting;
  }

  /** What messages call the file. */
  public String name() {
    return name;
  }

  /** How much has been read, from 0 to 100; or -1 if the length is not known. */
  public int percentRead() {
    return size == 0 ? -1 : (int) Math.min(100, 100 * bytesRead / size);
  }

  /**
   * Reads at least one character, into room for at least two. Returns how many, or -1 at the end.
   *
   * @param line where the caller has got to, for the position of an invalid byte
   */
  public int read(char[] buffer, long line) {
    CharsetDecoder active = decoder != null ? decoder : start();
    CharBuffer out = CharBuffer.wrap(buffer);
    while (true) {
      CoderResult result = active.decode(bytes, out, ended);
      int count = out.position();
      if (count > 0 && atStart) {
        atStart = false;
        if (buffer[0] == BYTE_ORDER_MARK) {
          System.arraycopy(buffer, 1, buffer, 0, --count);
          out.position(count);
        }
      }
      if (count > 0) {

        return count;
      } else if (result.isError()) {
        throw invalidByte(active.charset(), line);
      } else if (result.isUnderflow() && ended) {
        return -1;
      } else if (result.isUnderflow()) {
        fill();
      }
    }
  }

  private CharsetDecoder start() {
    while (bytes.remaining() < MARK_BYTES && !ended) {
      fill();
    }
    byte[] first = Arrays.copyOf(bytes.array(), Math.min(MARK_BYTES, bytes.limit()));
    if (Arrays.equals(first, new byte[] {'P', 'K', 3, 4})) {
      throw CommandError.cannotRead(
          name, "it is a spreadsheet or a zip file: save it as CSV, or unpack it");
    } else if (first.length > 1 && first[0] == 0x1F && first[1] == (byte) 0x8B) {
      throw CommandError.cannotRead(name, "it is compressed: unpack it, or pipe it through gunzip");
    }
    decoder = TextDecoder.encodingOf(first, given).newDecoder();
    return decoder;
  }

  private void fill() {
    bytes.compact();
    try {
      if (size == 0 && in.available() == 0) {
        beforeWaiting.run();
      }
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
      bytesRead += Math.max(0, count);
    } catch (IOException e) {
      throw CommandError.cannotRead(name, FileAccess.reason(e));
    }
  }

  private CommandError invalidByte(Charset charset, long line) {
    String advice = "";
    if (charset.equals(UTF_8)) {
      // The advice goes by whole words, so it gets the start of this one too.
      int from = bytes.position();
      while (from > 0 && bytes.get(from - 1) != '\n') {
        from--;
      }
      advice = EncodingAdvice.about(Arrays.copyOfRange(bytes.array(), from, bytes.limit()));
    }
    return new CommandError(
        Exit.FILE_ERROR, name + ":" + line, TextDecoder.invalidByte(bytes, charset) + advice);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw CommandError.cannotRead(name, FileAccess.reason(e));
    }
  }
}
