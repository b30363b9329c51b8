package dev.pbc.vm.host;

import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.Str;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a script may read of one class: a record's components, or the getters that a host offers.
 */
final class Fields {
  private static final MethodType READER = MethodType.methodType(Object.class, Object.class);

  private static final ClassValue<Fields> OF_RECORDS =
      new ClassValue<>() {
        @Override
        protected Fields computeValue(Class<?> type) {
          Map<String, Method> accessors = new LinkedHashMap<>();
          for (RecordComponent component : type.getRecordComponents()) {
            accessors.put(component.getName(), component.getAccessor());
          }
          return new Fields(type, accessors);
        }
      };

  /** The names, which all objects of the class share as their keys. */
  final KeyIndex names;

  final int count;

  private final MethodHandle[] readers;

  private Fields(Collection<String> fieldNames, MethodHandle[] readers) {
    count = readers.length;
    names = KeyIndex.ofFields(fieldNames.stream().map(Str::keeping).toArray());
    this.readers = readers;
  }

  private Fields(Class<?> type, Map<String, Method> methods) {
    this(
        methods.keySet(),
        methods.values().stream()
            .map(method -> readerOf(type, method))
            .toArray(MethodHandle[]::new));
  }

  static Fields ofStruct(List<String> names) {
    MethodHandle field;
    try {
      field =
          MethodHandles.lookup()
              .findVirtual(
                  ForeignData.Struct.class,
                  "field",
                  MethodType.methodType(Object.class, int.class));
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError(missing.getMessage(), missing);
    }
    Set<String> seen = new HashSet<>();
    MethodHandle[] readers = new MethodHandle[names.size()];
    for (int position = 0; position < readers.length; position++) {
      if (!seen.add(names.get(position))) {
        throw new IllegalArgumentException(
            "two fields have the name '" + names.get(position) + "'");
      }
      readers[position] = MethodHandles.insertArguments(field, 1, position).asType(READER);
    }
    return new Fields(names, readers);
  }

  /**
   * The components of a record, in order.
   *
   * @throws IllegalArgumentException if its module does not let them be read
   */
  static Fields ofRecord(Class<?> type) {
    return OF_RECORDS.get(type);
  }

  /**
   * The public getters that a class declares or inherits, by the JavaBeans names, in name order.
   */
  static Fields ofGetters(Class<?> type) {
    Map<String, Method> getters = new TreeMap<>();
    for (Method method : type.getMethods()) {
      String name = propertyOf(method);
      if (name != null) {
        // The order of the methods is not specified, so it must not decide between isX and getX.
        getters.merge(
            name, method, (first, second) -> first.getName().startsWith("is") ? first : second);
      }
    }
    if (getters.isEmpty()) {
      throw new IllegalArgumentException(type.getTypeName() + " has no public getter");
    }
    return new Fields(type, getters);
  }

  private static @Nullable String propertyOf(Method method) {
    Class<?> result = method.getReturnType();
    if (Modifier.isStatic(method.getModifiers())
        || method.getParameterCount() != 0
        || result == void.class
        || result == Class.class) {
      return null;
    }
    String name = method.getName();
    boolean isFlag = name.startsWith("is") && (result == boolean.class || result == Boolean.class);
    String rest = isFlag ? name.substring(2) : name.startsWith("get") ? name.substring(3) : "";
    if (rest.isEmpty() || Character.isLowerCase(rest.charAt(0))) {
      return null;
    }
    boolean isAcronym = rest.length() > 1 && Character.isUpperCase(rest.charAt(1));
    return isAcronym ? rest : Character.toLowerCase(rest.charAt(0)) + rest.substring(1);
  }

  private static MethodHandle readerOf(Class<?> type, Method method) {
    try {
      method.setAccessible(true);
      return MethodHandles.lookup().unreflect(method).asType(READER);
    } catch (IllegalAccessException | InaccessibleObjectException closed) {
      throw new IllegalArgumentException(Conversions.closedMessage(type), closed);
    }
  }

  Object name(int position) {
    return Objects.requireNonNull(names.keys[position]);
  }

  MethodHandle reader(int position) {
    return readers[position];
  }

  @Nullable Object read(Object owner, int position) {
    return read(readers[position], owner);
  }

  /** Runs the host's accessor. */
  static @Nullable Object read(MethodHandle reader, Object owner) {
    try {
      return (Object) reader.invokeExact(owner);
    } catch (Error fatal) {
      throw fatal;
    } catch (Throwable thrown) {
      throw Refusal.ofHostFailure(thrown);
    }
  }
}
