package dev.pbc.vm.ops;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.SharedKeys;
import dev.pbc.runtime.value.SnapshotCursor;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.Tagged;
import dev.pbc.runtime.value.View;
import org.jspecify.annotations.Nullable;

/** Indexing and iteration, as far as all languages agree on them. */
public final class Containers {
  private Containers() {}

  public static Object get(
      Object container, Object key, Access access, Run run, LanguageRuntime language) {
    if (key instanceof Long index) {
      return get(container, index.longValue(), access, run, language);
    }
    return key instanceof Str text
        ? get(container, text, access, run, language)
        : ask(container, key, access, run, language);
  }

  public static Object get(
      Object container, long index, Access access, Run run, LanguageRuntime language) {
    if (container instanceof Table table && mayRead(table, access)) {
      int position = table.positionOf(index);
      if (position >= 0 || (access.peeks() && table.view() == null)) {
        return position >= 0 ? table.get(position) : Nil.NIL;
      }
    } else if (container instanceof Sequence sequence && sequence.hasIndex(index)) {
      return sequence.get((int) index);
    } else if (container instanceof Str text && hasCharacter(text, index, access, language)) {
      return text.characterAt(run, (int) index);
    }
    return ask(container, index, access, run, language);
  }

  public static boolean hasCharacter(
      Str text, long index, Access access, LanguageRuntime language) {
    return text.hasIndex(index)
        && !access.opens()
        && !access.refusesText()
        && language.indexesText();
  }

  public static Object get(
      Object container, Str key, Access access, Run run, LanguageRuntime language) {
    if (container instanceof Table table && mayRead(table, access)) {
      int position = table.positionOf(run, key);
      if (position >= 0) {
        return table.get(position);
      }
      // A key that starts like an integer may be one to the language.
      View view = table.view();
      if ((view != null || access.peeks()) && !key.startsLikeInteger()) {
        Object value = view == null ? null : view.get(key);
        if (value != null || access.peeks()) {
          return value != null ? value : Nil.NIL;
        }
      }
    }
    return ask(container, key, access, run, language);
  }

  /** Reads a constant key, which is probably at the position {@code hint}. */
  public static Object getKey(
      Object container, Str key, int hint, Access access, Run run, LanguageRuntime language) {
    if (container instanceof Table table && table.hasKeyAt(hint, key) && mayRead(table, access)) {
      return table.get(hint);
    }
    return get(container, key, access, run, language);
  }

  private static Object ask(
      Object container, Object key, Access access, Run run, LanguageRuntime language) {
    refuseText(container, key, access, language);
    return language.getIndex(run, container, key, access.plain());
  }

  private static Object askToSet(
      Object container,
      Object key,
      Object value,
      Access access,
      Run run,
      LanguageRuntime language) {
    refuseText(container, key, access, language);
    return language.setIndex(run, container, key, value);
  }

  private static void refuseText(
      Object container, Object key, Access access, LanguageRuntime language) {
    if (container instanceof Str && access.refusesText()) {
      throw language.entryOfText(key);
    }
  }

  private static boolean mayRead(Table table, Access access) {
    return !access.opens() || !table.isBorrowed();
  }

  public static Object set(
      Object container,
      Object key,
      Object value,
      Access access,
      Run run,
      LanguageRuntime language) {
    if (key instanceof Long index) {
      return set(container, index.longValue(), value, access, run, language);
    }
    return key instanceof Str text
        ? set(container, text, value, access, run, language)
        : askToSet(container, key, value, access, run, language);
  }

  public static Object set(
      Object container,
      long index,
      Object value,
      Access access,
      Run run,
      LanguageRuntime language) {
    if (container instanceof Table table && !table.isBorrowed()) {
      int position = table.positionOf(index);
      if (position >= 0) {
        table.setAt(run, position, value);
      } else {
        table.add(run, index, value);
      }
      return container;
    }
    if (container instanceof Sequence sequence && sequence.hasIndex(index)) {
      sequence.store((int) index, value);
      return container;
    }
    return askToSet(container, index, value, access, run, language);
  }

  /** Writes a constant key, which is probably at the position {@code hint}. */
  public static Object setKey(
      Object container,
      Str key,
      Object value,
      int hint,
      SharedKeys program,
      Access access,
      Run run,
      LanguageRuntime language) {
    if (container instanceof Table table && !table.isBorrowed()) {
      int position = table.hasKeyAt(hint, key) ? hint : table.positionOfShort(key);
      if (position >= 0) {
        table.setAt(run, position, value);
        return container;
      }
      if (!key.startsLikeInteger()) {
        table.addConstant(run, key, value, program);
        return container;
      }
    }
    return askToSet(container, key, value, access, run, language);
  }

  public static Object set(
      Object container, Str key, Object value, Access access, Run run, LanguageRuntime language) {
    if (container instanceof Table table && !table.isBorrowed()) {
      int position = table.positionOf(run, key);
      if (position >= 0) {
        table.setAt(run, position, value);
        return container;
      }
      if (!key.startsLikeInteger()) {
        table.add(run, key, value);
        return container;
      }
    }
    return askToSet(container, key, value, access, run, language);
  }

  public static Object append(Object container, Object value, Run run, LanguageRuntime language) {
    if (container instanceof Table table && !table.isBorrowed() && table.hasNextKey()) {
      table.append(run, value);
      return container;
    }
    if (container instanceof Sequence sequence) {
      sequence.append(run, value);
      return container;
    }
    return language.append(run, container, value);
  }

  /** Appends a {@link Tagged} number. */
  public static Object append(Object container, long number, Run run, LanguageRuntime language) {
    if (container instanceof Table table && table.index == null && !table.isBorrowed()) {
      table.appendTagged(run, number);
      return container;
    }
    return append(container, Tagged.box(number), run, language);
  }

  public static Object share(Object value) {
    return value instanceof Table table ? table.share() : value;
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
