package dev.pbc.cli.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Callable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a value as one line of JSON. */
public final class JsonWriter {
  /** Up to here, every whole number is a double. */
  private static final double MAX_EXACT = 0x1p53;

  private static final int MAX_SHOWN_KEY = 200;

  private final JsonGenerator generator;
  private final String name;

  private JsonWriter(JsonGenerator generator, String name) {
    this.generator = generator;
    this.name = name;
  }

  /** Returns the text of a value that is known to be small. */
  public static String write(@Nullable Object value, String name) {
    StringWriter text = new StringWriter();
    write(value, name, text);
    return text.toString();
  }

  /** An error for a part that JSON cannot hold gives its path, starting with {@code name}. */
  public static void write(@Nullable Object value, String name, Writer text) {
    JsonFactory factory =
        JsonFactory.builder()
            // The same digits on every Java version.
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            // The depth was limited when the value left its script.
            .streamWriteConstraints(
                StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();
    try (JsonGenerator generator = factory.createGenerator(text)) {
      new JsonWriter(generator, name).value(value, new ArrayList<>());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void value(@Nullable Object value, List<Object> path) throws IOException {
    if (value instanceof List<?> items) {
      array(items, path);
    } else if (value instanceof Map<?, ?> members) {
      object(members, path);
    } else if (value instanceof Double number) {
      number(number, path);
    } else if (isScalar(value)) {
      generator.writeObject(value);
    } else {
      throw refusal(path, value instanceof Callable ? "is a function" : "is not data");
    }
  }

  private static boolean isScalar(@Nullable Object value) {
    return value == null
        || value instanceof String
        || value instanceof Number
        || value instanceof Boolean;
  }

  private void number(double number, List<Object> path) throws IOException {
    if (!Double.isFinite(number)) {
      throw refusal(path, "is " + number);
    } else if (number == Math.rint(number) && Math.abs(number) <= MAX_EXACT) {
      generator.writeNumber((long) number);
    } else {
      generator.writeNumber(number);
    }
  }

  private void array(List<?> items, List<Object> path) throws IOException {
    generator.writeStartArray();
    for (int index = 0; index < items.size(); index++) {
      member(index, items.get(index), path);
    }
    generator.writeEndArray();
  }

  private void object(Map<?, ?> members, List<Object> path) throws IOException {
    generator.writeStartObject();
    Set<String> written = new HashSet<>();
    for (Map.Entry<?, ?> member : members.entrySet()) {
      Object key = member.getKey();
      if (!isScalar(key)) {
        throw refusal(path, "has a key that is not data");
      }
      String text =
          key instanceof Double number
              ? NumberText.shortestC(Meter.unlimited(), number)
              : String.valueOf(key);
      if (!written.add(text)) {
        throw refusal(path, "has two keys that are both \"" + text + "\" as text");
      }
      generator.writeFieldName(text);
      member(text, member.getValue(), path);
    }
    generator.writeEndObject();
  }

  private void member(Object step, @Nullable Object value, List<Object> path) throws IOException {
    path.add(step);
    value(value, path);
    path.remove(path.size() - 1);
  }

  private CommandError refusal(List<Object> path, String fault) {
    StringBuilder place = new StringBuilder(name);
    for (Object step : path.subList(0, Math.min(path.size(), Failure.MAX_MESSAGE_LENGTH))) {
      place.append(
          step instanceof Integer
              ? "[" + step + "]"
              : (place.isEmpty() ? "" : ".") + Failure.shortened((String) step, MAX_SHOWN_KEY));
    }
    return new CommandError(
        Exit.SCRIPT_ERROR,
        "pbc",
        "cannot write JSON: "
            + Failure.shortened(place.toString(), Failure.MAX_MESSAGE_LENGTH)
            + " "
            + fault);
  }
}
