package dev.pbc.vm.ops;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.SnapshotCursor;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/** Indexing and iteration, as far as all languages agree on them. */
public final class Containers {
  private Containers() {}

  public static Object get(
      Object container, Object key, Access access, Run run, LanguageRuntime language) {
    if (key instanceof Long index) {
      return get(container, index.longValue(), access, run, language);
    }
    return key instanceof Str
        ? lookUp(container, key, access, run, language)
        : language.getIndex(run, container, key, access);
  }

  public static Object get(
      Object container, long index, Access access, Run run, LanguageRuntime language) {
    if (container instanceof Table table && table.isArrayIndex(index) && mayRead(table, access)) {
      return table.entryAt((int) index);
    }
    if (container instanceof Sequence sequence && sequence.hasIndex(index)) {
      return sequence.get((int) index);
    }
    return lookUp(container, index, access, run, language);
  }

  /** Reads a constant key, which is probably at the position {@code hint}. */
  public static Object getKey(
      Object container, Object key, int hint, Access access, Run run, LanguageRuntime language) {
    if (container instanceof Table table && table.hasKeyAt(hint, key) && mayRead(table, access)) {
      return table.entryAt(hint);
    }
    return lookUp(container, key, access, run, language);
  }

  private static boolean mayRead(Table table, Access access) {
    return access != Access.OPEN || !table.isBorrowed();
  }

  private static Object lookUp(
      Object container, Object key, Access access, Run run, LanguageRuntime language) {
    if (container instanceof Table table && mayRead(table, access)) {
      Object value = table.get(run, key);
      if (value != null) {
        return value;
      }
    }
    return language.getIndex(run, container, key, access);
  }

  public static Object set(
      Object container, Object key, Object value, Run run, LanguageRuntime language) {
    if (key instanceof Long index) {
      return set(container, index.longValue(), value, run, language);
    }
    return key instanceof Str
        ? overwrite(container, key, value, run, language)
        : language.setIndex(run, container, key, value);
  }

  public static Object set(
      Object container, long index, Object value, Run run, LanguageRuntime language) {
    if (container instanceof Table table && table.isArrayIndex(index) && !table.isBorrowed()) {
      table.setAt(run, (int) index, value);
      return container;
    }
    if (container instanceof Sequence sequence && sequence.hasIndex(index)) {
      sequence.set((int) index, value);
      return container;
    }
    return overwrite(container, index, value, run, language);
  }

  /** Writes a constant key, which is probably at the position {@code hint}. */
  public static Object setKey(
      Object container, Object key, Object value, int hint, Run run, LanguageRuntime language) {
    if (container instanceof Table table && table.hasKeyAt(hint, key) && !table.isBorrowed()) {
      table.setAt(run, hint, value);
      return container;
    }
    return overwrite(container, key, value, run, language);
  }

  private static Object overwrite(
      Object container, Object key, Object value, Run run, LanguageRuntime language) {
    if (container instanceof Table table && !table.isBorrowed()) {
      int position = table.positionOf(run, key);
      if (position >= 0) {
        table.setAt(run, position, value);
        return container;
      }
    }
    return language.setIndex(run, container, key, value);
  }

  public static Object append(Object container, Object value, Run run, LanguageRuntime language) {
    if (container instanceof Table table && !table.isBorrowed() && table.hasNextKey()) {
      table.append(run, value);
      return container;
    }
    if (container instanceof Sequence sequence) {
      sequence.add(run, value);
      return container;
    }
    return language.append(run, container, value);
  }

  public static Object share(Object value) {
    if (value instanceof Table table) {
      table.share();
    }
    return value;
  }

  /** Returns a cursor over a value. If it pins a table, the pin is recorded for {@code scope}. */
  public static Object iterate(
      Object value,
      Run run,
      LanguageRuntime language,
      @Nullable ScriptClass caller,
      PinStack pins,
      long scope) {
    if (value instanceof Cursor) {
      return value;
    }
    Cursor cursor = language.iterate(run, value, caller);
    if (cursor instanceof SnapshotCursor snapshot && snapshot.isPinning()) {
      pins.add(snapshot, scope);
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
