package dev.pbc.cli.json;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lib.json.JsonOutput;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Str;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a value as one line of JSON. */
public final class JsonWriter {
  /** Up to this magnitude, a double can hold every whole number exactly. */
  private static final double MAX_EXACT = 0x1p53;

  private static final int MAX_SHOWN_KEY = 200;

  private final JsonOutput json;
  private final String name;

  private JsonWriter(JsonOutput.Sink text, String name) {
    this.json = new JsonOutput(text, JsonOutput.Escaping.MINIMAL);
    this.name = name;
  }

  /** The error for a part that JSON cannot hold gives its path, starting with {@code name}. */
  public static void write(@Nullable Object value, String name, JsonOutput.Sink text) {
    new JsonWriter(text, name).value(value, new ArrayList<>());
  }

  private void value(@Nullable Object value, List<Object> path) {
    if (value instanceof List<?> items) {
      array(items, path);
    } else if (value instanceof Map<?, ?> members) {
      object(members, path);
    } else if (value instanceof Double number) {
      number(number, path);
    } else if (value instanceof String text) {
      json.string(Str.of(text));
    } else if (isScalar(value)) {
      json.literal(String.valueOf(value));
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

  private void number(double number, List<Object> path) {
    if (!Double.isFinite(number)) {
      throw refusal(path, "is " + number);
    } else if (number == Math.rint(number) && Math.abs(number) <= MAX_EXACT) {
      json.literal(Long.toString((long) number));
    } else {
      json.literal(NumberText.shortestJava(Meter.unlimited(), number));
    }
  }

  private void array(List<?> items, List<Object> path) {
    json.begin(true);
    for (int index = 0; index < items.size(); index++) {
      member(index, items.get(index), path);
    }
    json.end(true);
  }

  private void object(Map<?, ?> members, List<Object> path) {
    json.begin(false);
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
      json.string(Str.of(text));
      json.colon();
      member(text, member.getValue(), path);
    }
    json.end(false);
  }

  private void member(Object step, @Nullable Object value, List<Object> path) {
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
