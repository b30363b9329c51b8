package dev.pbc;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A generic type that a result is wanted as, which a {@code Class} cannot express. Make one as an
 * anonymous subclass: {@code new TypeOf<List<Quote>>() {}}. For a type that is known only at run
 * time, such as one from a schema, put one together with the static methods.
 *
 * @param <T> the type
 */
public abstract class TypeOf<T> {
  private final Type type;
  private final Set<Class<?>> classes;

  /** A type that is put together at run time. */
  private static final class Composed<T> extends TypeOf<T> {
    Composed(Type type) {
      super(type);
    }
  }

  private TypeOf(Type type) {
    this.type = type;
    classes = JavaTypes.classesIn(type);
  }

  /**
   * Takes the type from the declaration of the subclass.
   *
   * @throws IllegalStateException if that gives none
   */
  protected TypeOf() {
    if (!(getClass().getGenericSuperclass() instanceof ParameterizedType parent)
        || parent.getRawType() != TypeOf.class
        || parent.getActualTypeArguments()[0] instanceof TypeVariable) {
      throw new IllegalStateException("name the type, as in new TypeOf<List<String>>() {}");
    }
    type = parent.getActualTypeArguments()[0];
    classes = JavaTypes.classesIn(type);
  }

  /** Returns the type of a class. */
  public static <T> TypeOf<T> of(Class<T> type) {
    return new Composed<>(Objects.requireNonNull(type, "type"));
  }

  /** Returns the type of a value that may be null. */
  public static <T> TypeOf<Optional<T>> optionalOf(TypeOf<T> content) {
    return generic(Optional.class, List.of(content.type), null);
  }

  /** Returns the type of a list. */
  public static <T> TypeOf<List<T>> listOf(TypeOf<T> element) {
    return generic(List.class, List.of(element.type), null);
  }

  /** Returns the type of a map. */
  public static <K, V> TypeOf<Map<K, V>> mapOf(TypeOf<K> key, TypeOf<V> value) {
    return generic(Map.class, List.of(key.type, value.type), null);
  }

  /**
   * Returns the type of a record that has no class. It is converted as a record is, and given as a
   * map of exactly these fields, in this order.
   */
  public static TypeOf<Map<String, @Nullable Object>> recordOf(
      Map<String, ? extends TypeOf<?>> fields) {
    List<Type> types = new ArrayList<>();
    fields.values().forEach(field -> types.add(field.type()));
    return generic(Map.class, types, List.copyOf(fields.keySet()));
  }

  private static <T> TypeOf<T> generic(
      Class<?> raw, List<Type> arguments, @Nullable List<String> fieldNames) {
    return new Composed<>(new JavaTypes.Generic(raw, arguments, fieldNames));
  }

  /** See {@link JavaTypes#classesIn}. */
  final Set<Class<?>> classes() {
    return classes;
  }

  final Type type() {
    return type;
  }

  @SuppressWarnings("unchecked") // The value has been converted to this type.
  final T cast(Object value) {
    return (T) value;
  }

  @Override
  public final String toString() {
    return type.getTypeName();
  }
}
