package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.lib.text.TextEdit;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** Reading and writing the elements of arrays and strings, and the lazy copying of arrays. */
final class Elements {
  private Elements() {}

  /** Marks a value that is about to get a second holder, so that a later write copies it. */
  static Object share(Object value) {
    return value instanceof Table table ? table.share() : value;
  }

  static Object[] shareAll(Object[] values) {
    for (int index = 0; index < values.length; index++) {
      values[index] = share(values[index]);
    }
    return values;
  }

  /** Copies an array for writing. The arrays in it gain a holder, so they are marked as shared. */
  static Table copy(Meter meter, Table table) {
    return withSharedElements(table.copy(meter));
  }

  private static Table withSharedElements(Table copy) {
    for (Object value : copy.objects) {
      if (value instanceof Table child) {
        child.share();
      }
    }
    return copy;
  }

  /** The array itself if nobody else holds it, and otherwise a copy. */
  static Table writable(Meter meter, Table table) {
    return table.isBorrowed() ? withSharedElements(table.copyToWrite(meter)) : table;
  }

  /** Converts a value to the integer or string that it becomes as an array key. */
  static Object key(Object value) {
    if (value instanceof Long) {
      return value;
    }
    return value instanceof Str text ? textKey(text) : otherKey(value);
  }

  private static Object textKey(Str text) {
    int longestInteger = 20;
    if (!text.startsLikeInteger() || text.length() > longestInteger) {
      return text;
    }
    Long integer = NumberParser.canonicalInteger(text.toString());
    return integer == null ? text : integer;
  }

  private static Object otherKey(Object value) {
    if (Arithmetic.isReal(value)) {
      return Arithmetic.lowBits(value);
    } else if (value instanceof Boolean bool) {
      return bool ? 1L : 0L;
    } else if (value == Nil.NIL) {
      return Str.EMPTY;
    }
    ScriptError error = BuiltinClass.TYPE_ERROR.error("Illegal offset type");
    throw value instanceof Moment
        ? error.withHint("a date or time is no key: cast it with (string)")
        : error;
  }

  static Object get(Run run, Object container, Object key, Access access) {
    if (container instanceof Table table) {
      Object value = table.get(run, key(key));
      if (value == null) {
        return Nil.NIL;
      }
      // The write that follows will copy this borrowed table. The child will then be in both
      // tables, so it must not be changed in place.
      return access == Access.OPEN && table.isBorrowed() ? share(value) : value;
    }
    if (container instanceof Str text) {
      return character(run, text, key, access);
    }
    rejectObject(container);
    return Nil.NIL;
  }

  private static Object character(Run run, Str text, Object key, Access access) {
    if (access == Access.OPEN) {
      throw misusedOffset("an array");
    }
    if (access == Access.PEEK && !isOffset(run, key)) {
      return Nil.NIL;
    }
    long index = offset(run, text, key);
    if (index < 0 || index >= text.length()) {
      return access == Access.PEEK ? Nil.NIL : Str.EMPTY;
    }
    return text.characterAt(run, (int) index);
  }

  private static ScriptError misusedOffset(String use) {
    return BuiltinClass.ERROR.error("Cannot use string offset as " + use);
  }

  private static boolean isOffset(Run run, Object key) {
    return key instanceof Str
        ? PhpConversions.numeric(run, key) instanceof Long
        : PhpConversions.isScalarOrNull(key);
  }

  /** The index from the start, which may be out of range on either side. */
  private static long offset(Run run, Str text, Object key) {
    if (!isOffset(run, key)) {
      throw BuiltinClass.TYPE_ERROR.error(
          "Cannot access offset of type " + PhpConversions.typeName(key) + " on string");
    }
    long index = PhpConversions.toInt(run, key);
    return index < 0 ? index + text.length() : index;
  }

  static Object set(Run run, Object container, Object key, Object value) {
    if (container instanceof Str text) {
      return setCharacter(run, text, key, value);
    }
    Table table = arrayToWrite(run, container);
    table.put(run, key(key), value);
    return table;
  }

  private static Str setCharacter(Run run, Str text, Object key, Object value) {
    long index = offset(run, text, key);
    if (index < 0) {
      return text;
    }
    Str replacement = PhpConversions.toStr(run, value);
    if (replacement.isEmpty()) {
      throw BuiltinClass.ERROR.error("Cannot assign an empty string to a string offset");
    }
    return TextEdit.withCodePoint(run, text, index, replacement.codePointAt(0));
  }

  static Object append(Run run, Object container, Object value) {
    if (container instanceof Str) {
      throw BuiltinClass.ERROR.error("[] operator not supported for strings");
    }
    Table table = arrayToWrite(run, container);
    table.append(run, value);
    return table;
  }

  private static Table arrayToWrite(Run run, Object container) {
    if (container instanceof Table table) {
      return writable(run, table);
    }
    if (isVacant(container)) {
      return Table.empty(run);
    }
    rejectObject(container);
    throw BuiltinClass.ERROR.error("Cannot use a scalar value as an array");
  }

  static Object remove(Run run, Object container, Object key) {
    if (container instanceof Table table) {
      Object normal = key(key);
      if (table.get(run, normal) == null) {
        return table;
      }
      Table changed = writable(run, table);
      changed.remove(run, normal);
      return changed;
    }
    if (container instanceof Str) {
      throw BuiltinClass.ERROR.error("Cannot unset string offsets");
    }
    requireVacantToUnset(container);
    return container;
  }

  /**
   * Reads an element on the path that {@code unset} follows. It gives nil if the element is
   * missing.
   *
   * @param beforeProperty whether the path goes on with a property. It affects only the wording of
   *     an error.
   */
  static Object onWayToUnset(Run run, Object container, Object key, Object beforeProperty) {
    if (container instanceof Table) {
      return get(run, container, key, Access.PEEK);
    }
    if (container instanceof Str text) {
      // PHP complains of a bad offset first.
      offset(run, text, key);
      throw misusedOffset(PhpConversions.toBool(beforeProperty) ? "an object" : "an array");
    }
    requireVacantToUnset(container);
    return Nil.NIL;
  }

  private static void requireVacantToUnset(Object container) {
    if (!isVacant(container)) {
      rejectObject(container);
      throw BuiltinClass.ERROR.error("Cannot unset offset in a non-array variable");
    }
  }

  private static boolean isVacant(Object value) {
    return value == Nil.NIL || (value instanceof Boolean bool && !bool);
  }

  private static void rejectObject(Object container) {
    if (!PhpConversions.isScalarOrNull(container)) {
      throw BuiltinClass.ERROR.error(
          "Cannot use object of type " + PhpConversions.typeName(container) + " as array");
    }
  }
}
