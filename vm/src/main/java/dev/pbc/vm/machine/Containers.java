package dev.pbc.vm.machine;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.SnapshotCursor;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.register.Instruction;

/** Indexing and iteration, as far as all languages agree on them. */
public final class Containers {
  private Containers() {}

  public static Object get(
      Object container, Object key, Access access, Machine machine, LanguageRuntime language) {
    if (key instanceof Long index) {
      return get(container, index.longValue(), access, machine, language);
    }
    return key instanceof Str
        ? lookUp(container, key, access, machine, language)
        : language.getIndex(machine, container, key, access);
  }

  public static Object get(
      Object container, long index, Access access, Machine machine, LanguageRuntime language) {
    if (container instanceof Table table && table.isArrayIndex(index) && mayRead(table, access)) {
      return table.entryAt((int) index);
    }
    if (container instanceof Sequence sequence && sequence.hasIndex(index)) {
      return sequence.get((int) index);
    }
    return lookUp(container, index, access, machine, language);
  }

  /** Reads a constant key, which is probably at the position {@code hint}. */
  public static Object getKey(
      Object container,
      Object key,
      int hint,
      Access access,
      Machine machine,
      LanguageRuntime language) {
    if (container instanceof Table table && table.hasKeyAt(hint, key) && mayRead(table, access)) {
      return table.entryAt(hint);
    }
    return lookUp(container, key, access, machine, language);
  }

  /** The inline cache of a constant key: where the key is, if the container is a table with it. */
  static int locate(Object container, Object key, Instruction instruction) {
    int hint = instruction.hint;
    if (container instanceof Table table && !table.hasKeyAt(hint, key)) {
      int position = table.positionOf(key);
      if (position >= 0 && position != hint) {
        instruction.hint = position;
        return position;
      }
    }
    return hint;
  }

  private static boolean mayRead(Table table, Access access) {
    return access != Access.OPEN || !table.isBorrowed();
  }

  private static Object lookUp(
      Object container, Object key, Access access, Machine machine, LanguageRuntime language) {
    if (container instanceof Table table && mayRead(table, access)) {
      Object value = table.get(machine, key);
      if (value != null) {
        return value;
      }
    }
    return language.getIndex(machine, container, key, access);
  }

  public static Object set(
      Object container, Object key, Object value, Machine machine, LanguageRuntime language) {
    if (key instanceof Long index) {
      return set(container, index.longValue(), value, machine, language);
    }
    return key instanceof Str
        ? overwrite(container, key, value, machine, language)
        : language.setIndex(machine, container, key, value);
  }

  public static Object set(
      Object container, long index, Object value, Machine machine, LanguageRuntime language) {
    if (container instanceof Table table && table.isArrayIndex(index) && !table.isBorrowed()) {
      table.setAt(machine, (int) index, value);
      return container;
    }
    if (container instanceof Sequence sequence && sequence.hasIndex(index)) {
      sequence.set((int) index, value);
      return container;
    }
    return overwrite(container, index, value, machine, language);
  }

  /** Writes a constant key, which is probably at the position {@code hint}. */
  public static Object setKey(
      Object container,
      Object key,
      Object value,
      int hint,
      Machine machine,
      LanguageRuntime language) {
    if (container instanceof Table table && table.hasKeyAt(hint, key) && !table.isBorrowed()) {
      table.setAt(machine, hint, value);
      return container;
    }
    return overwrite(container, key, value, machine, language);
  }

  private static Object overwrite(
      Object container, Object key, Object value, Machine machine, LanguageRuntime language) {
    if (container instanceof Table table && !table.isBorrowed()) {
      int position = table.positionOf(machine, key);
      if (position >= 0) {
        table.setAt(machine, position, value);
        return container;
      }
    }
    return language.setIndex(machine, container, key, value);
  }

  public static Object append(
      Object container, Object value, Machine machine, LanguageRuntime language) {
    if (container instanceof Table table && !table.isBorrowed() && table.hasNextKey()) {
      table.append(machine, value);
      return container;
    }
    if (container instanceof Sequence sequence) {
      sequence.add(machine, value);
      return container;
    }
    return language.append(machine, container, value);
  }

  public static Object share(Object value) {
    if (value instanceof Table table) {
      table.share();
    }
    return value;
  }

  /** {@code LEND}, in a call with so much room and under the handler with that target. */
  public static Object lend(Object value, Machine machine, long callBudget, int handler) {
    if (value instanceof Table table) {
      table.lend();
      machine.pins.add(table, callBudget, handler);
    }
    return value;
  }

  public static Object reclaim(Object value, Machine machine) {
    if (value instanceof Table table) {
      table.reclaim();
      machine.pins.remove(table);
    } else if (value instanceof SnapshotCursor cursor) {
      cursor.close();
    }
    return value;
  }

  /** {@code ITERATE}; the last two parameters are as for {@link #lend}. */
  public static Object iterate(
      Object value,
      Machine machine,
      LanguageRuntime language,
      Closure caller,
      long callBudget,
      int handler) {
    if (value instanceof Cursor) {
      return value;
    }
    Cursor cursor = language.iterate(machine, value, caller.prototype.owner);
    if (cursor instanceof SnapshotCursor snapshot && snapshot.isPinning()) {
      machine.pins.add(snapshot, callBudget, handler);
    }
    return cursor;
  }

  public static Cursor cursor(Object value) {
    if (value instanceof Cursor cursor) {
      return cursor;
    }
    throw new ScriptError("a loop has no cursor");
  }
}
