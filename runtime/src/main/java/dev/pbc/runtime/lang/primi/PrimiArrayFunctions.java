package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.standard.Walk;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.Objects;

/** The builtins whose names start with {@code array_}. */
final class PrimiArrayFunctions {
  private PrimiArrayFunctions() {}

  static Object push(Run run, Object array, Object value) {
    PrimiArguments.array(array).append(run, value);
    return Nil.NIL;
  }

  static Object pop(Run run, Object array) {
    Object last = PrimiArguments.array(array).pop(run);
    if (last == null) {
      throw new ScriptError("Cannot pop from an empty array");
    }
    return last;
  }

  static Object has(Run run, Object array, Object key) {
    return PrimiArguments.array(array).has(run, key(run, key));
  }

  static Object get(Run run, Object array, Object key, Object fallback) {
    return Objects.requireNonNullElse(
        PrimiArguments.array(array).get(run, key(run, key)), fallback);
  }

  private static Object key(Run run, Object value) {
    return PrimiRuntime.INSTANCE.key(run, PrimiArguments.stringOrNumber(value));
  }

  static Object contains(Run run, Object array, Object value) {
    Table table = PrimiArguments.array(array);
    return PrimiRuntime.INSTANCE.contains(run, table, PrimiArguments.stringOrNumber(value));
  }

  static Object numberOf(Run run, Object array, Object value) {
    Table table = PrimiArguments.array(array);
    Str wanted = PrimiArguments.text(run, value);
    long count = 0;
    long held = run.mark();
    for (int position = 0; position < table.end(); position++) {
      run.step(1);
      run.releaseTo(held);
      Object element = table.valueAt(position);
      if (element != null
          && PrimiTypes.isStringOrNumber(element)
          && PrimiArguments.text(run, element).contentEquals(run, wanted)) {
        count++;
      }
    }
    return count;
  }

  static Table copy(Run run, Object array) {
    return deepCopy(run, PrimiArguments.array(array), new CycleGuard());
  }

  private static Table deepCopy(Run run, Table array, CycleGuard ancestors) {
    if (!ancestors.descend(run, array)) {
      throw DialectRuntime.containsItself("copy");
    }
    Table copy = array.copy(run);
    for (int position = 0; position < copy.end(); position++) {
      run.step(1);
      if (copy.valueAt(position) instanceof Table inner) {
        copy.setAt(run, position, deepCopy(run, inner, ancestors));
      }
    }
    ancestors.leave(array);
    return copy;
  }

  static Object map(Run run, Object array, Object mapper) {
    Table table = PrimiArguments.array(array);
    Callable function = PrimiArguments.function(mapper);
    Table mapped = Table.withCapacity(run, table.size());
    boolean list = table.isList();
    try (Walk walk = new Walk(run, table)) {
      return walk.mapInto(mapped, list, run, function);
    }
  }

  static Object reverse(Run run, Object array) {
    Table table = PrimiArguments.array(array);
    Table reversed = Table.withCapacity(run, table.size());
    for (int position = table.end() - 1; position >= 0; position--) {
      run.step(1);
      Object element = table.valueAt(position);
      if (element != null && table.keyAt(position) instanceof Str key) {
        reversed.put(run, key, element);
      } else if (element != null) {
        reversed.append(run, element);
      }
    }
    return reversed;
  }

  static Object shuffle(Run run, Object array) {
    return shuffled(run, copy(run, array).snapshot());
  }

  /** Shuffles a cursor's items into a list, by the inside-out Fisher-Yates method. */
  static Table shuffled(Run run, Cursor items) {
    Table list = Table.empty(run);
    for (Object item = items.next(run); item != null; item = items.next(run)) {
      run.step(1);
      list.append(run, item);
      int other = run.random().nextInt(list.size());
      list.setAt(run, list.size() - 1, Objects.requireNonNull(list.valueAt(other)));
      list.setAt(run, other, item);
    }
    return list;
  }

  static Object random(Run run, Object array) {
    Table table = PrimiArguments.array(array);
    if (table.size() == 0) {
      throw new ScriptError("Cannot pick from an empty array");
    }
    Object element;
    do {
      element = table.valueAt(run.random().nextInt(table.end()));
    } while (element == null);
    return element;
  }
}
