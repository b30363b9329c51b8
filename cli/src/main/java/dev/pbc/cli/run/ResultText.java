package dev.pbc.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pbc.cli.io.Output;
import dev.pbc.runtime.lib.json.JsonOutput;
import dev.pbc.runtime.meter.Meter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Collects text for standard output, and charges it as output and as memory while it grows. */
public final class ResultText implements JsonOutput.Sink {
  private static final int PIECE_LENGTH = 8_192;

  private final Meter meter;
  private final List<byte[]> pieces = new ArrayList<>();
  private final StringBuilder last = new StringBuilder();

  public ResultText(Meter meter) {
    this.meter = meter;
  }

  @Override
  public void append(String text) {
    last.append(text);
    flushIfFull();
  }

  @Override
  public void append(int codePoint) {
    last.appendCodePoint(codePoint);
    flushIfFull();
  }

  private void flushIfFull() {
    // The two halves of a surrogate pair must be encoded together.
    if (last.length() >= PIECE_LENGTH
        && !Character.isHighSurrogate(last.charAt(last.length() - 1))) {
      flush();
    }
  }

  public void flush() {
    byte[] piece = last.toString().getBytes(UTF_8);
    meter.output(piece.length);
    meter.allocate(piece.length);
    pieces.add(piece);
    last.setLength(0);
  }

  /** Prints all that has been flushed. */
  public void printTo(Output out) {
    pieces.forEach(out::write);
  }

  /** All the text, in UTF-8. */
  public byte[] toBytes() {
    flush();
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    ByteBuffer all =
        ByteBuffer.allocate(
            meter.allocateArray(pieces.stream().mapToLong(piece -> piece.length).sum(), 1));
    pieces.forEach(all::put);
    return all.array();
  }
}
