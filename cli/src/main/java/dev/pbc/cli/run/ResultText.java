package dev.pbc.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pbc.cli.io.Output;
import dev.pbc.runtime.meter.Meter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Collects text for standard output, and charges it as output and as memory while it grows. */
final class ResultText extends Writer {
  private static final int PIECE_LENGTH = 8_192;

  private final Meter meter;
  private final List<byte[]> pieces = new ArrayList<>();
  private final StringBuilder last = new StringBuilder();

  ResultText(Meter meter) {
    this.meter = meter;
  }

  @Override
  public void write(String text) {
    write(text.toCharArray(), 0, text.length());
  }

  @Override
  public void write(char[] characters, int from, int count) {
    last.append(characters, from, count);
    // The two halves of a surrogate pair must be encoded together.
    if (last.length() >= PIECE_LENGTH
        && !Character.isHighSurrogate(last.charAt(last.length() - 1))) {
      flush();
    }
  }

  @Override
  public void flush() {
    byte[] piece = last.toString().getBytes(UTF_8);
    meter.output(piece.length);
    meter.allocate(piece.length);
    pieces.add(piece);
    last.setLength(0);
  }

  @Override
  public void close() {}

  /** Prints all that has been flushed. */
  void printTo(Output out) {
    pieces.forEach(out::write);
  }
}
