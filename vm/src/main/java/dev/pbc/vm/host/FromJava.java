package dev.pbc.vm.host;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.DataModel;
import dev.pbc.runtime.lib.number.Decimals;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Namespace;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.temporal.Temporal;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Gives the host's objects to one script, as copies or as views. What is no container is converted
 * in the same way for both.
 */
public final class FromJava {
  /** No whole number with more digits fits in a long. */
  private static final int LONG_DIGITS = 19;

  /** A conversion may give an object that needs another. A chain this long must be a loop. */
  private static final int MAX_CONVERSIONS = 16;

  private static final int STEPS_PER_PRINTING = 4;

  private static final int READS_PER_CHECK = 64;

  final Run run;
  final DataModel model;
  final Conversions conversions;

  /** Null while a constant is copied for all scripts. Its numbers are then left as they are. */
  final @Nullable Namespace script;

  private final Adapter adapter;
  private int reads;
  private @Nullable FreshContainers freshContainers;

  // The class of the last record and its fields. The elements of a list are mostly of one class.
  private @Nullable Class<?> recordClass;
  private @Nullable Fields recordFields;

  public FromJava(
      Run run,
      DataModel model,
      @Nullable Namespace script,
      Conversions conversions,
      Adapter adapter) {
    this.run = run;
    this.model = model;
    this.script = script;
    this.conversions = conversions;
    this.adapter = adapter;
  }

  public boolean isFor(Namespace wanted) {
    return script == wanted;
  }

  /**
   * Copies an object with all that it holds.
   *
   * @param name the start of the path in a refusal
   * @throws IllegalArgumentException if it is or holds something that scripts cannot have
   */
  public Object copy(String name, @Nullable Object object) {
    try {
      Object simple = simple(object);
      return simple != null ? simple : new DeepCopy(this).copy(object);
    } catch (Refusal refusal) {
      throw refusal.toHost(name);
    }
  }

  /**
   * Does what {@link #view} does, for an object that takes no work: a container or a short string.
   * It charges nothing, so it needs no budget. Returns null for any other object.
   */
  public @Nullable Object viewAtOnce(String name, Object object) {
    if (object instanceof String text) {
      return text.length() <= Str.MAX_KEPT_LENGTH ? Str.keeping(text) : null;
    }
    try {
      HostView view = HostView.of(this, object);
      return view == null ? null : model.showing(view.named(name), true);
    } catch (Refusal refusal) {
      throw refusal.toHost(name);
    }
  }

  /**
   * Gives the value for a variable through which a script reads an object in place.
   *
   * @throws IllegalArgumentException if scripts cannot have the object itself
   */
  public Object view(String name, @Nullable Object object) {
    try {
      return show(object, null, name, 0);
    } catch (Refusal refusal) {
      throw refusal.toHost(name);
    }
  }

  /** Converts an object that was found in a view, under a key or else at a position. */
  Object show(
      @Nullable Object object, @Nullable HostView parent, @Nullable Object key, int position) {
    Object simple = showSimple(object);
    return simple != null
        ? simple
        : showOther(Objects.requireNonNull(object), parent, key, position);
  }

  /** As {@link #simple}, but a string is likely to be looked up in another view, and so is kept. */
  @Nullable Object showSimple(@Nullable Object object) {
    return object instanceof String text ? Str.keeping(run, text) : scalar(object, run.numbers());
  }

  private Object showOther(
      Object object, @Nullable HostView parent, @Nullable Object key, int position) {
    HostView view = HostView.of(this, object);
    return view != null
        ? wrap(view, object, parent, key, position)
        : showLeafOrWrapped(object, parent, key, position);
  }

  private Object showLeafOrWrapped(
      Object object, @Nullable HostView parent, @Nullable Object key, int position) {
    JavaKind kind = conversions.kindOf(object);
    if (kind == JavaKind.OPTIONAL) {
      return show(contentOf(object), parent, key, position);
    } else if (kind != JavaKind.CONVERTED) {
      return leaf(object, kind);
    }
    Object target = unwrap(object);
    Object simple = showSimple(target);
    if (simple != null) {
      return simple;
    }
    HostView view = HostView.of(this, Objects.requireNonNull(target));
    return view != null
        ? wrap(view, object, parent, key, position)
        : leaf(target, conversions.kindOf(target));
  }

  private Object wrap(
      HostView view,
      Object subject,
      @Nullable HostView parent,
      @Nullable Object key,
      int position) {
    view.place(subject, parent, key, position);
    Object shown = model.showing(view, parent == null);
    run.allocate(
        HostView.BYTES + Cost.OBJECT + (shown instanceof Container ? 0 : Cost.NATIVE_FUNCTION));
    return shown;
  }

  @Nullable Fields fieldsOf(Object object) {
    if (object.getClass() == recordClass) {
      return recordFields;
    }
    Fields fields = conversions.fieldsOf(object);
    if (fields != null && !(object instanceof ForeignData.Struct)) {
      recordClass = object.getClass();
      recordFields = fields;
    }
    return fields;
  }

  FreshContainers freshContainers() {
    freshContainers = freshContainers == null ? new FreshContainers() : freshContainers;
    return freshContainers;
  }

  /** Counts a read of a view, and returns whether it is time to look at the clock. */
  boolean countRead() {
    return ++reads % READS_PER_CHECK == 0;
  }

  /**
   * Converts null, a boolean or a number that is free of charge. Returns null for anything else.
   */
  public static @Nullable Object scalar(@Nullable Object object, NumberMode mode) {
    if (object instanceof Long || (object instanceof Double && mode == NumberMode.BINARY)) {
      return object;
    } else if (object instanceof Integer || object instanceof Short || object instanceof Byte) {
      return ((Number) object).longValue();
    } else if (object instanceof Boolean truth) {
      return truth.booleanValue() ? Boolean.TRUE : Boolean.FALSE;
    }
    return object == null ? Nil.NIL : null;
  }

  /** Converts a {@link #scalar} or a string. Returns null for anything else. */
  @Nullable Object simple(@Nullable Object object) {
    return object instanceof String text ? Str.of(run, text) : scalar(object, run.numbers());
  }

  /** Takes an object out of its optionals and applies the host's conversions to it. */
  @Nullable Object unwrap(Object wrapped) {
    Object object = wrapped;
    for (int round = 0; round < MAX_CONVERSIONS; round++) {
      JavaKind kind = object == null ? null : conversions.kindOf(object);
      if (object == null || (kind != JavaKind.OPTIONAL && kind != JavaKind.CONVERTED)) {
        return object;
      }
      run.step(1);
      if (kind == JavaKind.OPTIONAL) {
        object = contentOf(object);
      } else {
        run.startClock();
        object = conversions.convert(object);
        run.checkClock();
      }
    }
    throw Refusal.ofClass(
        "the conversion of a "
            + wrapped.getClass().getTypeName()
            + " never gives a value that scripts have",
        null);
  }

  private static @Nullable Object contentOf(Object optional) {
    if (optional instanceof OptionalInt number) {
      return number.isPresent() ? number.getAsInt() : null;
    } else if (optional instanceof OptionalLong number) {
      return number.isPresent() ? number.getAsLong() : null;
    } else if (optional instanceof OptionalDouble number) {
      return number.isPresent() ? number.getAsDouble() : null;
    }
    return ((Optional<?>) optional).orElse(null);
  }

  /** Converts a key of a map, before the language normalises it. A date becomes its text. */
  Object key(@Nullable Object object) {
    Object key = object == null ? null : unwrap(object);
    Str constant = key instanceof String name && script != null ? script.constant(name) : null;
    Object simple = constant != null ? constant : simple(key);
    if (simple != null) {
      return simple;
    }
    JavaKind kind = conversions.kindOf(Objects.requireNonNull(key));
    if (kind.isContainer()) {
      throw new Refusal("a list or a map cannot be passed as a key");
    }
    Object value = leaf(key, kind);
    return value instanceof Moment moment ? Str.of(run, moment.text(run)) : value;
  }

  static Refusal invalidKey(ScriptError refused) {
    return new Refusal(
        "a key of the map is not valid in the script's language: " + refused.getMessage());
  }

  /** Converts an unwrapped object that is neither simple nor a container. */
  Object leaf(Object object, JavaKind kind) {
    return switch (kind) {
      case NAME -> Str.keeping(run, ((Enum<?>) object).name());
      case TEXT -> text((CharSequence) object);
      case PRINTED -> printed(object);
      case NUMBER -> script == null ? object : number(run, (Number) object);
      case MOMENT -> moment((Temporal) object);
      default -> adopt(object);
    };
  }

  private Str text(CharSequence characters) {
    String text;
    try {
      // The string is charged before it is made, since the sequence may be of any length.
      run.allocateArray(characters.length(), Character.BYTES);
      text = Objects.requireNonNull(characters.toString());
    } catch (RuntimeException thrown) {
      throw Refusal.ofHostFailure(thrown);
    }
    return Str.of(run, text);
  }

  private Str printed(Object object) {
    run.step(object instanceof Character ? 0 : STEPS_PER_PRINTING);
    return Str.of(run, object.toString());
  }

  static Object number(Run run, Number number) {
    try {
      return number(run, run.numbers(), number);
    } catch (IllegalArgumentException outOfRange) {
      throw new Refusal(String.valueOf(outOfRange.getMessage()));
    }
  }

  /**
   * Converts a {@code Long} or one of the rarer types of number for a script in a mode.
   *
   * @throws IllegalArgumentException if that mode has no such number
   */
  public static Object number(Meter meter, NumberMode mode, Number number) {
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

  private Moment moment(Temporal temporal) {
    try {
      return Moment.of(run, temporal);
    } catch (DateTimeException outOfRange) {
      throw new Refusal(
          temporal + " cannot be passed to a script: the year must be from 1 to 9999");
    }
  }

  private Object adopt(Object object) {
    run.allocate(Cost.OBJECT);
    Object value;
    try {
      value = adapter.toScript(run, object, script);
    } catch (IllegalArgumentException foreign) {
      throw new Refusal(String.valueOf(foreign.getMessage()));
    }
    if (value == null) {
      throw Refusal.ofClass(
          "a "
              + object.getClass().getTypeName()
              + " cannot be passed to a script: register a conversion or its getters with an Engine,"
              + " or wrap it with Handle.of",
          null);
    }
    return value;
  }
}
