package dev.pbc.vm.jit.analysis;

import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.RangeCursor;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.jit.profile.Types;
import dev.pbc.vm.machine.Closure;
import java.util.List;

/** How compiled code holds the value of a slot, and so what it knows about that value. */
public enum Representation {
  LONG(long.class, Types.INTEGER),
  DOUBLE(double.class, Types.DOUBLE),
  /** A {@link Tagged} number. */
  TAGGED(long.class, Types.TAGGED),
  BOOLEAN(boolean.class, Types.BOOLEAN),

  // References of a known class, which are never null.
  TEXT(Str.class, Types.TEXT),
  TABLE(Table.class, Types.TABLE),
  SEQUENCE(Sequence.class, Types.SEQUENCE),
  INSTANCE(Instance.class, Types.INSTANCE),
  CLOSURE(Closure.class, Types.CLOSURE),
  NATIVE_FUNCTION(NativeFunction.class, Types.NATIVE_FUNCTION),
  RANGE(RangeCursor.class, Types.RANGE),
  CURSOR(Cursor.class, Types.RANGE | Types.CURSOR),

  /** Any value. It is also used for an upvalue, and for the null of an unset variable. */
  OBJECT(Object.class, Types.ANY);

  static final List<Representation> ALL = List.of(values());

  /** The type of its JVM local. */
  public final Class<?> javaType;

  /** The set of {@link Types} that it can hold. */
  final int types;

  private final boolean reference;

  Representation(Class<?> javaType, int types) {
    this.javaType = javaType;
    this.types = types;
    reference = !javaType.isPrimitive();
  }

  public boolean isReference() {
    return reference;
  }

  public boolean isNumber() {
    return this == LONG || this == DOUBLE || this == TAGGED;
  }

  /** The narrowest representation that holds a set of types; {@code OBJECT} for the empty set. */
  static Representation ofTypes(int types) {
    for (Representation candidate : ALL) {
      if (Types.areAll(types, candidate.types)) {
        return candidate;
      }
    }
    return OBJECT;
  }
}
