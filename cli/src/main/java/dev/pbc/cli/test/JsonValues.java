package dev.pbc.cli.test;

import dev.pbc.cli.run.ChosenLimits;
import dev.pbc.cli.run.ResultText;
import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lib.DataModel;
import dev.pbc.runtime.lib.json.JsonOutput;
import dev.pbc.runtime.lib.json.JsonReader;
import dev.pbc.runtime.lib.json.JsonWriter;
import dev.pbc.runtime.source.Source;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.Loader;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.machine.Console;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON into values that belong to no script: tables with string keys, sequences, and exact
 * numbers. It also compares them.
 */
final class JsonValues {
  private static final int MAX_DIFFERENCES = 10;
  private static final int MAX_SHOWN = 200;

  /** Doubles are compared as Primi prints them, so that 0.1 + 0.2 is 0.3. */
  private static final MathContext DOUBLE_DIGITS = new MathContext(14);

  private final ScriptInstance instance;
  private final Run run;

  JsonValues() {
    // Firic is the language that keeps lists and maps apart, and leaves keys as they are.
    Program empty =
        new ScriptCompiler().compile("firic", new Source("", "", NumberMode.DECIMAL), false);
    instance =
        ScriptInstance.create(
            Loader.load(empty, Loader.STACK),
            new ChosenLimits(false, null, null, null, null, null, null).budget(),
            Console.NONE);
    run = instance.machine();
  }

  /** Throws a {@link JsonException} if the text is not valid. */
  Object read(String text) {
    return JsonReader.read(run, instance.language(), instance.line(), Str.of(text));
  }

  String write(Object value) {
    return write(run, instance.language(), value);
  }

  static String write(Run run, DataModel model, Object value) {
    ResultText text = new ResultText(run);
    JsonWriter.write(
        run, model, value, "result", new JsonOutput(text, JsonOutput.Escaping.MINIMAL));
    return new String(text.toBytes(), StandardCharsets.UTF_8);
  }

  static Map<String, Object> members(Table object) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int position = 0; position < object.end(); position++) {
      members.put(
          object.keyAt(position).toString(), Objects.requireNonNull(object.valueAt(position)));
    }
    return members;
  }

  /** A line for each place at which two values differ. The order of keys does not matter. */
  List<String> differences(Object expected, Object actual, boolean ofDoubles) {
    List<String> found = new ArrayList<>();
    compare("result", expected, actual, ofDoubles, found);
    if (found.size() > MAX_DIFFERENCES) {
      int more = found.size() - MAX_DIFFERENCES;
      found.subList(MAX_DIFFERENCES, found.size()).clear();
      found.add("and " + more + " more");
    }
    return found;
  }

  private void compare(
      String path,
      @Nullable Object expected,
      @Nullable Object actual,
      boolean ofDoubles,
      List<String> found) {
    if (expected instanceof Table left && actual instanceof Table right) {
      Map<String, Object> wanted = members(left);
      Map<String, Object> given = members(right);
      Set<String> keys = new LinkedHashSet<>(wanted.keySet());
      keys.addAll(given.keySet());
      keys.forEach(
          key -> compare(path + "." + key, wanted.get(key), given.get(key), ofDoubles, found));
    } else if (expected instanceof Sequence left && actual instanceof Sequence right) {
      for (int index = 0; index < Math.max(left.size(), right.size()); index++) {
        compare(
            path + "[" + index + "]",
            index < left.size() ? left.valueAt(index) : null,
            index < right.size() ? right.valueAt(index) : null,
            ofDoubles,
            found);
      }
    } else if (expected == null || actual == null || !areEqual(expected, actual, ofDoubles)) {
      found.add(path + ": expected " + shown(expected) + ", but got " + shown(actual));
    }
  }

  private static boolean areEqual(Object expected, Object actual, boolean ofDoubles) {
    if (expected instanceof Number && actual instanceof Number) {
      MathContext digits =
          ofDoubles && !(expected instanceof Long && actual instanceof Long)
              ? DOUBLE_DIGITS
              : MathContext.UNLIMITED;
      return new BigDecimal(expected.toString(), digits)
              .compareTo(new BigDecimal(actual.toString(), digits))
          == 0;
    }
    // Some languages have one value for the empty list and the empty map.
    if (expected instanceof Container left && actual instanceof Container right) {
      return left.size() == 0 && right.size() == 0;
    }
    return expected.equals(actual);
  }

  private String shown(@Nullable Object value) {
    return value == null ? "nothing" : Failure.shortened(write(value), MAX_SHOWN);
  }
}
