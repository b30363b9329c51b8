package dev.pbc.cli.json;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.pbc.runtime.lib.json.JsonOutput;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Jackson is the oracle for the digits of numbers and the escapes in strings. */
class JsonWriterTest {
  private static String write(Object value) {
    StringBuilder text = new StringBuilder();
    JsonWriter.write(
        value,
        "",
        new JsonOutput.Sink() {
          @Override
          public void append(String piece) {
            text.append(piece);
          }

          @Override
          public void append(int codePoint) {
            text.appendCodePoint(codePoint);
          }
        });
    return text.toString();
  }

  @Test
  void doublesHaveTheirShortestDigits() {
    SplittableRandom random = new SplittableRandom(1);
    DoubleStream.concat(
            DoubleStream.of(
                Double.MIN_VALUE,
                2 * Double.MIN_VALUE,
                Double.MAX_VALUE,
                Double.parseDouble("1e23"),
                0.001,
                9.99e-4,
                9999999.5,
                10000000.5),
            DoubleStream.concat(
                random.longs(2000).mapToDouble(Double::longBitsToDouble),
                random.ints(2000).mapToDouble(cents -> cents / 100.0)))
        .filter(
            value ->
                Double.isFinite(value) && (value != Math.rint(value) || Math.abs(value) > 0x1p53))
        .forEach(value -> assertEquals(NumberOutput.toString(value, true), write(value)));
  }

  @Test
  void onlyWhatJsonRequiresIsEscaped() {
    StringBuilder all = new StringBuilder("\u2028\ud83d\ude00");
    IntStream.range(0, 300).forEach(all::appendCodePoint);
    String expected = new String(JsonStringEncoder.getInstance().quoteAsString(all));
    assertEquals(
        "[\"" + expected + "\",{\"a\":[]},1]",
        write(List.of(all.toString(), Map.of("a", List.of()), 1L)));
  }
}
