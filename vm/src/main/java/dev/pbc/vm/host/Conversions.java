package dev.pbc.vm.host;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which of the host's classes scripts can read, and how. It is immutable. */
public final class Conversions {
  /** For a host that has no functions among its data, and registers nothing. */
  public static final Conversions BUILT_IN = new Conversions(Void.class);

  /** Conversions give these, and the simplest of them never get as far as a look-up. */
  private static final List<Class<?>> FIXED =
      List.of(
          String.class,
          Boolean.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Double.class,
          ArrayList.class,
          LinkedHashMap.class);

  private static final JavaKind[] KINDS = JavaKind.values();

  private static final ClassValue<Map<String, Object>> ENUM_CONSTANTS =
      new ClassValue<>() {
        @Override
        protected Map<String, Object> computeValue(Class<?> type) {
          Map<String, Object> byName = new HashMap<>();
          for (Object constant : type.getEnumConstants()) {
            byName.put(((Enum<?>) constant).name(), constant);
          }
          return byName;
        }
      };

  /** What the host has said about a class and its subclasses. Exactly one of the two is set. */
  private record Registration(
      Class<?> type,
      @Nullable Function<Object, @Nullable Object> conversion,
      @Nullable Fields getters) {}

  private final Class<?> functionType;
  private final List<Registration> registrations;

  /**
   * What each class is: its {@link Fields}, or else the ordinal of its kind, or the complement of
   * the index of its conversion. A class keeps its entry alive, so that must not refer to these
   * conversions: they would then stay for as long as {@code HashMap} is loaded.
   */
  private final ClassValue<Object> classes =
      new ClassValue<>() {
        @Override
        protected Object computeValue(Class<?> type) {
          return classify(type);
        }
      };

  /** The objects that implement {@code functionType} are left to the {@link Adapter}. */
  public Conversions(Class<?> functionType) {
    this(functionType, List.of());
  }

  private Conversions(Class<?> functionType, List<Registration> registrations) {
    this.functionType = functionType;
    this.registrations = registrations;
  }

  public <T> Conversions with(
      Class<T> type, Function<? super T, ? extends @Nullable Object> conversion) {
    return with(new Registration(type, object -> conversion.apply(type.cast(object)), null));
  }

  public Conversions withGetters(Class<?> type) {
    return with(new Registration(type, null, Fields.ofGetters(type)));
  }

  private Conversions with(Registration added) {
    if (added.type.isPrimitive() || FIXED.stream().anyMatch(added.type::isAssignableFrom)) {
      throw new IllegalArgumentException(
          added.type.getTypeName()
              + " cannot be registered: it covers strings, booleans, plain numbers, lists or maps");
    }
    List<Registration> all = new ArrayList<>(registrations);
    all.removeIf(earlier -> earlier.type == added.type);
    all.add(added);
    return new Conversions(functionType, List.copyOf(all));
  }

  /** The most specific registration wins. Of two that are unrelated, the earlier one does. */
  private Object classify(Class<?> type) {
    int best = -1;
    for (int index = 0; index < registrations.size(); index++) {
      Class<?> registered = registrations.get(index).type;
      if (registered.isAssignableFrom(type)
          && (best < 0 || registrations.get(best).type.isAssignableFrom(registered))) {
        best = index;
      }
    }
    if (best >= 0) {
      return Objects.requireNonNullElse(registrations.get(best).getters, ~best);
    }
    JavaKind kind = JavaKind.of(type, functionType);
    try {
      return kind == JavaKind.FIELDS ? Fields.ofRecord(type) : (Object) kind.ordinal();
    } catch (IllegalArgumentException closed) {
      throw Refusal.ofClass(String.valueOf(closed.getMessage()), null);
    }
  }

  JavaKind kindOf(Object object) {
    if (!(object instanceof ForeignData.Struct)
        && classes.get(object.getClass()) instanceof Integer code) {
      return code >= 0 ? KINDS[code] : JavaKind.CONVERTED;
    }
    return JavaKind.FIELDS;
  }

  /** Null unless the object is of the kind {@code FIELDS}. */
  @Nullable Fields fieldsOf(Object object) {
    if (object instanceof ForeignData.Struct struct) {
      return struct.shape.fields;
    }
    return classes.get(object.getClass()) instanceof Fields fields ? fields : null;
  }

  /** Requires an object of the kind {@code CONVERTED}. */
  @Nullable Object convert(Object object) {
    Registration registration = registrations.get(~(Integer) classes.get(object.getClass()));
    try {
      return Objects.requireNonNull(registration.conversion).apply(object);
    } catch (RuntimeException thrown) {
      throw Refusal.ofHostFailure(thrown);
    }
  }

  /** The constant of an enum that has a name, or null. */
  public static @Nullable Object enumConstant(Class<?> type, String name) {
    return ENUM_CONSTANTS.get(type).get(name);
  }

  /** Tells the host why reflection was refused on one of its classes. */
  public static String closedMessage(Class<?> type) {
    return type.getTypeName()
        + " is not accessible: make it public in an exported package, or open "
        + type.getPackageName()
        + " to the module dev.pbc";
  }
}
