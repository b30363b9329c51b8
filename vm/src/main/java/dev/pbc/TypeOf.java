package dev.pbc;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;

/**
 * A generic type that a result is wanted as, which a {@code Class} cannot express. Make one as an
 * anonymous subclass: {@code new TypeOf<List<Quote>>() {}}.
 *
 * @param <T> the type
 */
public abstract class TypeOf<T> {
  private final Type type;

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
