package dev.pbc.vm.embed;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Copies a host's value into a script's language. */
final class FromJava {
  /** No whole number with more digits fits in a long. */
  private static final int LONG_DIGITS = 19;

  private final Run run;
  private final LanguageRuntime language;
  private final Adapter adapter;
  private final CycleGuard ancestors = new CycleGuard();

  private FromJava(Run run, LanguageRuntime language, Adapter adapter) {
    this.run = run;
    this.language = language;
    this.adapter = adapter;
  }

  /**
   * Converts a value.
   *
   * @throws IllegalArgumentException if it is or holds something that scripts cannot have
   */
  static Object convert(
      Run run, LanguageRuntime language, Adapter adapter, @Nullable Object object) {
    Object scalar = scalar(object);
    return scalar != null ? scalar : new FromJava(run, language, adapter).copy(object);
  }

  /** Converts null, a boolean or a number, free of charge. Returns null for anything else. */
  static @Nullable Object scalar(@Nullable Object object) {
    if (object instanceof Long || object instanceof Double) {
      return object;
    } else if (object instanceof Integer || object instanceof Short || object instanceof Byte) {
      return ((Number) object).longValue();
    } else if (object instanceof Boolean truth) {
      return truth.booleanValue() ? Boolean.TRUE : Boolean.FALSE;
    } else if (object instanceof Number number) {
      return rareNumber(number);
    }
    return object == null ? Nil.NIL : null;
  }

  private static @Nullable Object rareNumber(Number number) {
    if (number instanceof Float) {
      // A float is taken as it prints, so 0.1f becomes 0.1 and not 0.10000000149.
      return Double.valueOf(number.toString());
    } else if (number instanceof BigInteger whole) {
      return whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : nearestDouble(whole);
    } else if (number instanceof BigDecimal decimal) {
      boolean whole =
          decimal.scale() <= 0 && decimal.precision() - (long) decimal.scale() <= LONG_DIGITS;
      return whole ? rareNumber(decimal.toBigInteger()) : nearestDouble(decimal);
    }
    return null;
  }

  private static Object nearestDouble(Number number) {
    double nearest = number.doubleValue();
    if (Double.isInfinite(nearest)) {
      throw new IllegalArgumentException("the number is too large for a script");
    }
    return nearest;
  }

  private Object copy(@Nullable Object object) {
    Object scalar = scalar(object);
    if (scalar != null) {
      return scalar;
    } else if (object instanceof String || object instanceof Character) {
      return Str.of(run, object.toString());
    } else if (object instanceof List<?> list) {
      return language.makeList(run, copyAll(list, list));
    } else if (object instanceof Map<?, ?> map) {
      return copyMap(map);
    }
    return adopt(Objects.requireNonNull(object));
  }

  private Object[] copyAll(Object container, Collection<?> items) {
    if (!ancestors.descend(run, container)) {
      throw new IllegalArgumentException("a list or map that contains itself cannot be passed");
    }
    run.allocateArray(items.size(), Cost.REFERENCE);
    Object[] copies = items.toArray(new Object[0]);
    for (int index = 0; index < copies.length; index++) {
      run.step(1);
      copies[index] = copy(copies[index]);
    }
    ancestors.leave(container);
    return copies;
  }

  private Object copyMap(Map<?, ?> map) {
    // The entries are read in one pass, so that keys and values stay paired even if another thread
    // is changing the map.
    int size = run.allocateArray(map.size(), 2 * Cost.REFERENCE);
    List<@Nullable Object> keys = new ArrayList<>(size);
    List<@Nullable Object> values = new ArrayList<>(size);
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      if (entry.getKey() instanceof List || entry.getKey() instanceof Map) {
        throw new IllegalArgumentException("a list or a map cannot be passed as a key");
      }
      keys.add(entry.getKey());
      values.add(entry.getValue());
    }
    try {
      return language.makeMap(run, copyAll(map, keys), copyAll(map, values));
    } catch (ScriptError badKey) {
      throw new IllegalArgumentException(
          "a key of the map is not valid in " + language.id() + ": " + badKey.getMessage(), badKey);
    }
  }

  private Object adopt(Object object) {
    run.allocate(Cost.OBJECT);
    Object value = adapter.toScript(object);
    if (value == null) {
      throw new IllegalArgumentException(
          "a "
              + object.getClass().getTypeName()
              + " cannot be passed to a script: pass a number, string, boolean, null, List or Map,"
              + " or wrap it with Handle.of");
    }
    return value;
  }
}
