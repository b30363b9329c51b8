package dev.pbc.vm.embed;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.RecordShapes;
import dev.pbc.runtime.lib.number.Decimals;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.machine.Environment;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.temporal.Temporal;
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
  private final Environment script;
  private final Adapter adapter;
  private final CycleGuard ancestors = new CycleGuard();

  /**
   * Only a map inside another container can have siblings, so this is made for the first such map.
   */
  private @Nullable RecordShapes shapes;

  private FromJava(Run run, Environment script, Adapter adapter) {
    this.script = script;
    this.run = run;
    this.language = HostNames.languageOf(script);
    this.adapter = adapter;
  }

  /**
   * Converts a value.
   *
   * @throws IllegalArgumentException if it is or holds something that scripts cannot have
   */
  static Object convert(Run run, Environment script, Adapter adapter, @Nullable Object object) {
    Object scalar = scalar(object, run.numbers());
    return scalar != null ? scalar : new FromJava(run, script, adapter).copy(object);
  }

  /**
   * Converts null, a boolean or a number that is free of charge. Returns null for anything else.
   */
  static @Nullable Object scalar(@Nullable Object object, NumberMode mode) {
    if (object instanceof Long || (object instanceof Double && mode == NumberMode.BINARY)) {
      return object;
    } else if (object instanceof Integer || object instanceof Short || object instanceof Byte) {
      return ((Number) object).longValue();
    } else if (object instanceof Boolean truth) {
      return truth.booleanValue() ? Boolean.TRUE : Boolean.FALSE;
    }
    return object == null ? Nil.NIL : null;
  }

  private static boolean isRareNumber(Object object) {
    return object instanceof BigDecimal
        || object instanceof Double
        || object instanceof Float
        || object instanceof BigInteger;
  }

  /**
   * Converts a {@code Long} or one of the rarer types of number for a script in a mode.
   *
   * @throws IllegalArgumentException if that mode has no such number
   */
  static Object number(Meter meter, NumberMode mode, Number number) {
    Long integer = number instanceof Long plain ? plain : integerIn(number);
    if (integer != null) {
      return integer;
    }
    // A float is taken as it prints, so 0.1f becomes 0.1 and not 0.10000000149.
    Number wide = number instanceof Float ? Double.valueOf(number.toString()) : number;
    if (mode == NumberMode.BINARY) {
      return wide instanceof Double ? wide : nearestDouble(wide);
    }
    try {
      if (wide instanceof Double real) {
        return Decimals.of(meter, real);
      }
      return Decimals.of(
          meter, wide instanceof BigInteger whole ? new BigDecimal(whole) : (BigDecimal) wide);
    } catch (ScriptError notFinite) {
      throw new IllegalArgumentException(
          "a script in decimal mode cannot have NaN, infinity or a number beyond 1e6144",
          notFinite);
    }
  }

  /** The value of a {@code BigInteger}, or of a {@code BigDecimal} without places, if it fits. */
  private static @Nullable Long integerIn(Number number) {
    if (number instanceof BigDecimal decimal) {
      boolean whole =
          decimal.scale() <= 0 && decimal.precision() - (long) decimal.scale() <= LONG_DIGITS;
      return whole ? integerIn(decimal.toBigInteger()) : null;
    }
    return number instanceof BigInteger whole && whole.bitLength() < Long.SIZE
        ? whole.longValue()
        : null;
  }

  private static Object nearestDouble(Number number) {
    double nearest = number.doubleValue();
    if (Double.isInfinite(nearest)) {
      throw new IllegalArgumentException("the number is too large for a script");
    }
    return nearest;
  }

  private Object copy(@Nullable Object object) {
    Object scalar = scalar(object, run.numbers());
    if (scalar != null) {
      return scalar;
    } else if (object instanceof String || object instanceof Character) {
      return Str.of(run, object.toString());
    } else if (object instanceof List<?> list) {
      return language.makeList(run, copyAll(list, list));
    } else if (object instanceof Map<?, ?> map) {
      return copyMap(map);
    } else if (isRareNumber(Objects.requireNonNull(object))) {
      return number(run, run.numbers(), (Number) object);
    }
    return Moment.represents(object) ? moment((Temporal) object) : adopt(object);
  }

  private Moment moment(Temporal temporal) {
    try {
      return Moment.of(run, temporal);
    } catch (DateTimeException outOfRange) {
      throw new IllegalArgumentException(
          temporal + " cannot be passed to a script: the year must be from 1 to 9999", outOfRange);
    }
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
    boolean isRecord = true;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      isRecord &= entry.getKey() instanceof String;
      if (entry.getKey() instanceof List || entry.getKey() instanceof Map) {
        throw new IllegalArgumentException("a list or a map cannot be passed as a key");
      }
      keys.add(entry.getKey());
      values.add(entry.getValue());
    }
    Object[] copies = copyAll(map, values);
    if (!isRecord || ancestors.isEmpty()) {
      return makeMap(keys, copies);
    }
    shapes = shapes == null ? new RecordShapes(run, language) : shapes;
    Object[] names = keys.toArray();
    Object record = shapes.likeEarlier(names, copies);
    if (record == null) {
      record = makeMap(keys, copies);
      shapes.remember(names, record);
    }
    return record;
  }

  private Object makeMap(List<@Nullable Object> keys, Object[] values) {
    Object[] copies = new Object[keys.size()];
    for (int entry = 0; entry < copies.length; entry++) {
      Str constant = keys.get(entry) instanceof String name ? script.constant(name) : null;
      copies[entry] = constant != null ? constant : copy(keys.get(entry));
    }
    try {
      return language.makeMap(run, copies, values);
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
              + " cannot be passed to a script: pass a number, string, boolean, null, date, List or Map,"
              + " or wrap it with Handle.of");
    }
    return value;
  }
}
