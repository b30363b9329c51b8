package dev.pbc.vm.jit.profile;

import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.RangeCursor;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.Tagged;
import dev.pbc.vm.machine.Closure;
import org.jspecify.annotations.Nullable;

/** Sets of the types that the JVM tier tells apart, with one bit for each type. */
public final class Types {
  /** An integer that has a {@link Tagged} form. */
  public static final int SMALL_INTEGER = 1;

  public static final int LARGE_INTEGER = 1 << 1;
  public static final int DOUBLE = 1 << 2;
  public static final int BOOLEAN = 1 << 3;
  public static final int TEXT = 1 << 4;
  public static final int TABLE = 1 << 5;
  public static final int SEQUENCE = 1 << 6;
  public static final int INSTANCE = 1 << 7;
  public static final int CLOSURE = 1 << 8;
  public static final int NATIVE_FUNCTION = 1 << 9;
  public static final int RANGE = 1 << 10;

  /** A cursor over anything but a range. */
  public static final int CURSOR = 1 << 11;

  /** Nil, an upvalue, the null of an unset variable, and all the rest. */
  public static final int OTHER = 1 << 12;

  public static final int INTEGER = SMALL_INTEGER | LARGE_INTEGER;
  public static final int TAGGED = SMALL_INTEGER | DOUBLE;
  public static final int NUMBER = INTEGER | DOUBLE;
  public static final int ANY = 2 * OTHER - 1;

  private Types() {}

  public static int of(@Nullable Object value) {
    if (value == null) {
      return OTHER;
    }
    Class<?> type = value.getClass();
    if (type == Long.class) {
      return Tagged.isSmall((Long) value) ? SMALL_INTEGER : LARGE_INTEGER;
    } else if (type == Double.class) {
      return DOUBLE;
    } else if (type == Str.class) {
      return TEXT;
    } else if (value instanceof Table) {
      return TABLE;
    } else if (type == Boolean.class) {
      return BOOLEAN;
    } else if (value instanceof Sequence) {
      return SEQUENCE;
    } else if (type == Instance.class) {
      return INSTANCE;
    } else if (type == Closure.class) {
      return CLOSURE;
    } else if (type == NativeFunction.class) {
      return NATIVE_FUNCTION;
    }
    return type == RangeCursor.class ? RANGE : value instanceof Cursor ? CURSOR : OTHER;
  }

  /** Whether a set is not empty, and has no type outside another set. */
  public static boolean areAll(int types, int allowed) {
    return types != 0 && (types & ~allowed) == 0;
  }
}
