package dev.pbc.vm.host;

import dev.pbc.runtime.lib.time.Moment;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.RandomAccess;
import java.util.Set;
import java.util.UUID;

/** How the objects of a Java class become values of a script. */
enum JavaKind {
  /** Strings and other character sequences. */
  TEXT,
  /** An enum constant, which becomes its name. */
  NAME,
  /** A value that becomes the text of its {@code toString}, such as a UUID or a duration. */
  PRINTED,
  NUMBER,
  MOMENT,
  /** A function or a handle, or else something that is refused. The {@link Adapter} decides. */
  OPAQUE,
  /** It stands for its content, or for null. */
  OPTIONAL,
  /** It stands for what the host's conversion gives. */
  CONVERTED,
  /** A list with random access. */
  LIST,
  /** Any other collection. */
  COLLECTION,
  ARRAY,
  MAP,
  /** A record, or an object whose getters may be read; see {@link Fields}. */
  FIELDS;

  private static final Set<Class<?>> PRINTED_CLASSES =
      Set.of(
          Character.class,
          UUID.class,
          LocalTime.class,
          OffsetTime.class,
          Duration.class,
          Period.class,
          Year.class,
          YearMonth.class,
          MonthDay.class);

  private static final Set<Class<?>> OPTIONAL_CLASSES =
      Set.of(Optional.class, OptionalInt.class, OptionalLong.class, OptionalDouble.class);

  /** The kind of a class for which the host has registered nothing. */
  static JavaKind of(Class<?> type, Class<?> functionType) {
    if (List.class.isAssignableFrom(type)) {
      return RandomAccess.class.isAssignableFrom(type) ? LIST : COLLECTION;
    } else if (Map.class.isAssignableFrom(type)) {
      return MAP;
    } else if (functionType.isAssignableFrom(type)) {
      return OPAQUE;
    } else if (Collection.class.isAssignableFrom(type)) {
      return COLLECTION;
    } else if (type.isArray()) {
      return ARRAY;
    } else if (Enum.class.isAssignableFrom(type)) {
      return NAME;
    } else if (CharSequence.class.isAssignableFrom(type)) {
      return TEXT;
    } else if (type.isRecord()) {
      return FIELDS;
    } else if (type == Double.class
        || type == Float.class
        || BigDecimal.class.isAssignableFrom(type)
        || BigInteger.class.isAssignableFrom(type)) {
      return NUMBER;
    } else if (Moment.represents(type)) {
      return MOMENT;
    } else if (PRINTED_CLASSES.contains(type) || ZoneId.class.isAssignableFrom(type)) {
      return PRINTED;
    }
    return OPTIONAL_CLASSES.contains(type) ? OPTIONAL : OPAQUE;
  }

  /** Whether it becomes a list or a map. */
  boolean isContainer() {
    return compareTo(LIST) >= 0;
  }
}
