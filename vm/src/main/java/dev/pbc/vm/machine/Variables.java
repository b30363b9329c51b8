package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.vm.link.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes variables in any {@link Place}. */
public final class Variables {
  private Variables() {}

  /** The value, or null if it is unset. */
  static @Nullable Object peek(Frame frame, Place place) {
    Object held = holder(frame, place);
    return held instanceof Cell cell ? cell.value : held;
  }

  /** The value or, if the variable lives in one, the cell: what a closure captures. */
  static @Nullable Object holder(Frame frame, Place place) {
    return storage(frame, place)[place.index()];
  }

  private static Object[] storage(Frame frame, Place place) {
    if (place.where() == Place.Where.GLOBAL) {
      return frame.closure.environment.globals;
    }
    return place.isInFrame() ? frame.slots : frame.closure.captures;
  }

  static Object load(Frame frame, Place place) {
    Object value = peek(frame, place);
    if (value == null) {
      throw undefined(frame.closure, place.name());
    }
    return value;
  }

  static void store(Frame frame, Place place, Object value) {
    if (holder(frame, place) instanceof Cell cell) {
      cell.value = value;
    } else {
      storage(frame, place)[place.index()] = value;
    }
  }

  static void reset(Frame frame, Place place) {
    storage(frame, place)[place.index()] = place.where() == Place.Where.CELL ? Cell.of(null) : null;
  }

  static Object select(Frame frame, Place[] candidates, int typeIndex) {
    Object typed =
        typeIndex >= 0 && typeIndex < candidates.length ? peek(frame, candidates[typeIndex]) : null;
    return typed != null ? typed : load(frame, candidates[candidates.length - 1]);
  }

  /** The language's error for an unset name, with a guess at what was meant. */
  static ScriptError undefined(Closure closure, String name) {
    ScriptError error = closure.routine.language.undefinedVariable(name);
    Routine routine = closure.routine;
    Environment environment = closure.environment;
    return error.hint() != null
        ? error
        : error.withLazyHint(() -> hint(routine, environment, name), environment);
  }

  private static @Nullable String hint(Routine routine, Environment environment, String name) {
    String guess = Suggestions.didYouMean(name, namesInSight(routine, environment, name));
    return guess != null ? guess : routine.language.adviceOnUndefined(name);
  }

  private static List<String> namesInSight(
      Routine routine, Environment environment, String except) {
    List<String> names = new ArrayList<>();
    for (FunctionDefinition.Slot local : routine.definition.locals()) {
      names.add(local.name());
    }
    for (FunctionDefinition.Slot capture : routine.definition.captures()) {
      names.add(capture.name());
    }
    names.addAll(environment.variables().keySet());
    names.addAll(routine.language.builtinNames());
    names.removeIf(name -> name.isEmpty() || name.startsWith("%") || name.equals(except));
    return names;
  }
}
