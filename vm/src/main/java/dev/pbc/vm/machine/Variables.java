package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.vm.register.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes variables in any {@link Location}. */
public final class Variables {
  private Variables() {}

  /** The value, or null if it is unset. */
  static @Nullable Object peek(Frame frame, Location location) {
    Object held = holder(frame, location);
    return held instanceof Upvalue upvalue ? upvalue.value : held;
  }

  /** The value or, if the variable lives in one, the cell: what a closure captures. */
  static @Nullable Object holder(Frame frame, Location location) {
    return storage(frame, location)[location.index()];
  }

  private static Object[] storage(Frame frame, Location location) {
    if (location.where() == Location.Where.GLOBAL) {
      return frame.closure.environment.globals;
    }
    return location.isInFrame() ? frame.slots : frame.closure.captures;
  }

  static Object load(Frame frame, Location location) {
    Object value = peek(frame, location);
    if (value == null) {
      throw undefined(frame.closure, location.name());
    }
    return value;
  }

  static void store(Frame frame, Location location, Object value) {
    if (holder(frame, location) instanceof Upvalue upvalue) {
      upvalue.value = value;
    } else {
      storage(frame, location)[location.index()] = value;
    }
  }

  static void reset(Frame frame, Location location) {
    storage(frame, location)[location.index()] =
        location.where() == Location.Where.UPVALUE ? Upvalue.of(null) : null;
  }

  static Object select(Frame frame, Location[] candidates, int typeIndex) {
    Object typed =
        typeIndex >= 0 && typeIndex < candidates.length ? peek(frame, candidates[typeIndex]) : null;
    return typed != null ? typed : load(frame, candidates[candidates.length - 1]);
  }

  /** The language's error for an unset name, with a guess at what was meant. */
  static ScriptError undefined(Closure closure, String name) {
    ScriptError error = closure.prototype.language.undefinedVariable(name);
    Prototype prototype = closure.prototype;
    Environment environment = closure.environment;
    return error.hint() != null
        ? error
        : error.withLazyHint(() -> hint(prototype, environment, name), environment);
  }

  private static @Nullable String hint(Prototype prototype, Environment environment, String name) {
    String guess = Suggestions.didYouMean(name, namesInSight(prototype, environment, name));
    return guess != null ? guess : prototype.language.adviceOnUndefined(name);
  }

  private static List<String> namesInSight(
      Prototype prototype, Environment environment, String except) {
    List<String> names = new ArrayList<>();
    for (FunctionDefinition.Slot local : prototype.definition.locals()) {
      names.add(local.name());
    }
    for (FunctionDefinition.Slot capture : prototype.definition.captures()) {
      names.add(capture.name());
    }
    names.addAll(environment.variables().keySet());
    names.addAll(prototype.language.builtinNames());
    names.removeIf(name -> name.isEmpty() || name.startsWith("%") || name.equals(except));
    return names;
  }
}
