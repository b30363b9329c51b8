package dev.pbc.runtime.lib.json;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.lang.firic.FiricRuntime;
import dev.pbc.runtime.value.LibraryRun;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Jackson is the oracle for the grammar, the digits of numbers and the escapes in strings. */
class JsonTest {
  private static final JsonFactory JACKSON =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private static final String SAMPLE =
      "{\"id\": -120, \"a\": [1.50, 2E-3, true, null, [], {}],\r\n\t\"b\": {\"\": \"é\\n\\u00e9\\ud83d\\ude00\\/\", \"0\": false}}";

  private static String write(Run run, Object value) {
    StrBuilder text = new StrBuilder(run);
    JsonWriter.write(
        run,
        FiricRuntime.INSTANCE,
        value,
        "v",
        new JsonOutput(new JsonOutput.TextSink(text), JsonOutput.Escaping.MINIMAL));
    return text.build().toString();
  }

  private static String write(Object value) {
    return write(LibraryRun.unlimited(NumberMode.BINARY), value);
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
    assertEquals('"' + expected + '"', write(Str.of(all.toString())));
  }

  @Test
  void damagedTextIsReadOrRefusedAsJacksonDoes() {
    SplittableRandom random = new SplittableRandom(1);
    String pieces = "{}[],:\"\\-+.01eEu \n\0atd'/";
    int accepted = 0;
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text = new StringBuilder(SAMPLE);
      for (int edits = random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        int piece = random.nextInt(pieces.length());
        text.replace(
            at, at + random.nextInt(3), pieces.substring(piece, piece + random.nextInt(2)));
      }
      List<Object> expected = tokens(text.toString());
      assertEquals(expected, tokensAfterRoundTrip(text.toString()), text.toString());
      accepted += expected.isEmpty() ? 0 : 1;
    }
    assertTrue(accepted > 7_000 && accepted < 15_000, "accepted " + accepted);
  }

  private static List<Object> tokensAfterRoundTrip(String text) {
    Run run = LibraryRun.unlimited(NumberMode.DECIMAL);
    try {
      return tokens(
          write(run, JsonReader.read(run, FiricRuntime.INSTANCE, run.namespace(), Str.of(text))));
    } catch (JsonException refused) {
      assertTrue(refused.line() > 0 && refused.column() > 0);
      return List.of();
    }
  }

  /**
   * The tokens of exactly one value, or none if it is refused. Unlike Jackson, we refuse half a
   * pair.
   */
  private static List<Object> tokens(String text) {
    List<Object> tokens = new ArrayList<>();
    try (JsonParser parser = JACKSON.createParser(text)) {
      do {
        JsonToken token = parser.nextToken();
        if (token == null
            || parser
                .getText()
                .codePoints()
                .anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
          return List.of();
        }
        tokens.add(
            token.isNumeric()
                ? parser.getDecimalValue().stripTrailingZeros()
                : token + parser.getText());
      } while (!parser.getParsingContext().inRoot());
      return parser.nextToken() == null ? tokens : List.of();
    } catch (IOException refused) {
      return List.of();
    }
  }
}
