package dev.pbc;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.vm.host.Conversions;
import dev.pbc.vm.host.DataPath;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Converts the Java copy of a script's value to the type that the host asks for. Records and
 * containers are built here, and everything else by {@link JavaScalars}.
 */
final class JavaTypes {
  /**
   * Inside a container, a short number could otherwise be repeated as a vast one without charge.
   */
  private static final int MAX_NESTED_BITS = 512;

  /** Adding to a hash set is slow if so many of its items have one hash code and no order. */
  private static final int MAX_COLLISIONS = 64;

  /** Says why a value is not of a type. The path grows while it is thrown outwards. */
  static final class Mismatch extends Exception {
    private static final long serialVersionUID = 1L;

    private final @Nullable String hint;
    private String path = "";

    Mismatch(String complaint, @Nullable String hint, @Nullable Throwable cause) {
      super(complaint, cause, /* enableSuppression= */ false, /* writableStackTrace= */ false);
      this.hint = hint;
    }

    Mismatch under(@Nullable Object key) {
      path = DataPath.step(key) + path;
      return this;
    }

    /** Words it for a script's author, such as "'lines[0].tax' in the result must be a number". */
    ScriptError toError(String subject) {
      String part =
          path.isEmpty() ? "" : "'" + path.substring(path.startsWith(".") ? 1 : 0) + "' in ";
      String message = part + subject + " " + getMessage();
      ScriptError error =
          getCause() == null ? new ScriptError(message) : new ScriptError(message, getCause());
      return hint == null ? error : error.withHint(hint);
    }
  }

  /**
   * A generic type that no declaration has.
   *
   * @param fieldNames if it is a record without a class, the name that goes with each argument
   */
  record Generic(Class<?> raw, List<Type> arguments, @Nullable List<String> fieldNames)
      implements ParameterizedType {
    @Override
    public Type[] getActualTypeArguments() {
      return arguments.toArray(new Type[0]);
    }

    @Override
    public Type getRawType() {
      return raw;
    }

    @Override
    public @Nullable Type getOwnerType() {
      return null;
    }

    @Override
    public String toString() {
      StringJoiner parts =
          fieldNames != null
              ? new StringJoiner(", ", "{", "}")
              : new StringJoiner(", ", raw.getName() + "<", ">");
      for (int index = 0; index < arguments.size(); index++) {
        parts.add(
            (fieldNames != null ? fieldNames.get(index) + ": " : "")
                + arguments.get(index).getTypeName());
      }
      return parts.toString();
    }
  }

  /** A type, and what the type variables in it stand for. */
  private record Target(Type type, Map<Type, Target> variables) {
    static final Target ANY = new Target(Object.class, Map.of());

    /** Replaces a variable or a wildcard by the type that it stands for. */
    static Target of(Type type, Map<Type, Target> variables) {
      if (type instanceof WildcardType wildcard) {
        Type[] lower = wildcard.getLowerBounds();
        return of(lower.length > 0 ? lower[0] : wildcard.getUpperBounds()[0], variables);
      } else if (type instanceof TypeVariable<?> variable) {
        Target known = variables.get(variable);
        return known != null ? known : new Target(erasureOf(variable), Map.of());
      }
      return new Target(type, variables);
    }

    Class<?> raw() {
      return type instanceof GenericArrayType ? component().raw().arrayType() : erasureOf(type);
    }

    Target argument(int index) {
      return type instanceof ParameterizedType generic
          ? of(generic.getActualTypeArguments()[index], variables)
          : ANY;
    }

    Target component() {
      return of(
          type instanceof GenericArrayType array
              ? array.getGenericComponentType()
              : raw().getComponentType(),
          variables);
    }
  }

  /** How to build a record. */
  private record Blueprint(List<String> names, Type[] types, MethodHandle constructor) {}

  private static final ClassValue<Blueprint> BLUEPRINTS =
      new ClassValue<>() {
        @Override
        protected Blueprint computeValue(Class<?> type) {
          return blueprintOf(type);
        }
      };

  private static final ClassValue<Set<Class<?>>> CLASSES_IN =
      new ClassValue<>() {
        @Override
        protected Set<Class<?>> computeValue(Class<?> type) {
          return findClassesIn(type);
        }
      };

  private JavaTypes() {}

  private static Class<?> erasureOf(Type type) {
    if (type instanceof ParameterizedType generic) {
      return (Class<?>) generic.getRawType();
    } else if (type instanceof TypeVariable<?> variable) {
      return erasureOf(variable.getBounds()[0]);
    }
    return (Class<?>) type;
  }

  /** The host's classes that a type mentions. A view of an object of one of them is not copied. */
  static Set<Class<?>> classesIn(Type type) {
    if (type instanceof Class<?> plain) {
      boolean isCommon =
          plain == Boolean.class
              || plain == BigDecimal.class
              || plain == String.class
              || plain == Double.class
              || plain == Long.class;
      return isCommon || plain.getClassLoader() == null ? Set.of() : CLASSES_IN.get(plain);
    }
    return findClassesIn(type);
  }

  private static Set<Class<?>> findClassesIn(Type root) {
    Set<Class<?>> found = new HashSet<>();
    ArrayDeque<Type> unvisited = new ArrayDeque<>(List.of(root));
    while (!unvisited.isEmpty()) {
      Type type = unvisited.pop();
      if (type instanceof ParameterizedType generic) {
        unvisited.add(generic.getRawType());
        Collections.addAll(unvisited, generic.getActualTypeArguments());
      } else if (type instanceof WildcardType wildcard) {
        Collections.addAll(unvisited, wildcard.getUpperBounds());
        Collections.addAll(unvisited, wildcard.getLowerBounds());
      } else if (type instanceof GenericArrayType array) {
        unvisited.add(array.getGenericComponentType());
      } else if (type instanceof Class<?> plain && plain.isArray()) {
        unvisited.add(plain.getComponentType());
      } else if (type instanceof Class<?> plain
          && plain.getClassLoader() != null
          && found.add(plain)
          && plain.isRecord()) {
        for (RecordComponent component : plain.getRecordComponents()) {
          unvisited.add(component.getGenericType());
        }
      }
    }
    return Set.copyOf(found);
  }

  /**
   * Like {@link Class#cast}, for a value that has been converted. It takes a primitive type too.
   */
  @SuppressWarnings({"unchecked", "UnusedVariable"}) // long.class is a Class<Long>, and so on.
  static <T> T cast(Class<T> type, Object converted) {
    return (T) converted;
  }

  /** The result is never null. */
  static Object convert(@Nullable Object value, Type type) throws Mismatch {
    if (value != null && value.getClass() == type) {
      return value;
    }
    Target target = Target.of(type, Map.of());
    Object converted = convert(value, target, false);
    if (converted == null) {
      throw mismatch(null, target.raw());
    }
    return converted;
  }

  /** Null stays null, unless the type is primitive or an optional. */
  private static @Nullable Object convert(@Nullable Object value, Target target, boolean isNested)
      throws Mismatch {
    Class<?> raw = target.raw();
    Class<?> boxed = JavaScalars.boxed(raw);
    if (value instanceof Handle handle
        && !boxed.isInstance(handle)
        && boxed.isInstance(handle.target())) {
      return handle.target();
    } else if (raw == Optional.class) {
      return Optional.ofNullable(convert(value, target.argument(0), isNested));
    } else if (raw == OptionalInt.class
        || raw == OptionalLong.class
        || raw == OptionalDouble.class) {
      return optionalNumber(value, raw);
    } else if (value == null && !raw.isPrimitive()) {
      return null;
    }
    boolean isContainer = value instanceof List || value instanceof Map;
    if (boxed.isInstance(value) && !(isContainer && target.type instanceof ParameterizedType)) {
      return value;
    }
    Object converted =
        value != null && isContainer ? container(value, target) : JavaScalars.adapt(value, boxed);
    if (!boxed.isInstance(converted)) {
      throw mismatch(value, raw);
    }
    if (isNested && converted instanceof BigInteger whole && whole.bitLength() > MAX_NESTED_BITS) {
      throw new Mismatch(
          "must be a whole number of " + MAX_NESTED_BITS + " bits, not " + value, null, null);
    }
    return converted;
  }

  private static Mismatch mismatch(@Nullable Object value, Class<?> type) {
    String hint =
        type.isEnum() && value instanceof String name
            ? Suggestions.didYouMean(name, JavaScalars.constantNames(type))
            : null;
    return new Mismatch(JavaScalars.mismatch(value, type), hint, null);
  }

  private static Object optionalNumber(@Nullable Object value, Class<?> type) throws Mismatch {
    if (type == OptionalInt.class) {
      return value == null
          ? OptionalInt.empty()
          : OptionalInt.of((Integer) convert(value, int.class));
    } else if (type == OptionalLong.class) {
      return value == null
          ? OptionalLong.empty()
          : OptionalLong.of((Long) convert(value, long.class));
    }
    return value == null
        ? OptionalDouble.empty()
        : OptionalDouble.of((Double) convert(value, double.class));
  }

  private static @Nullable Object convertPart(
      @Nullable Object value, Target target, @Nullable Object key) throws Mismatch {
    try {
      return convert(value, target, true);
    } catch (Mismatch mismatch) {
      throw mismatch.under(key);
    }
  }

  /** Converts a list or a map. Returns null if the type is no container that it fits. */
  private static @Nullable Object container(Object value, Target target) throws Mismatch {
    Class<?> raw = target.raw();
    if (raw.isRecord() || (target.type instanceof Generic generic && generic.fieldNames != null)) {
      // Where a language has one type for lists and maps, an empty map is an empty list.
      Object fields = value instanceof List<?> list && list.isEmpty() ? Map.of() : value;
      return fields instanceof Map<?, ?> map ? record(map, target) : null;
    } else if (Map.class.isAssignableFrom(raw)) {
      return raw.isAssignableFrom(LinkedHashMap.class) ? map(entriesOf(value), target) : null;
    }
    List<?> items = value instanceof Map<?, ?> map ? valuesIfNumbered(map) : (List<?>) value;
    if (items == null) {
      return null;
    } else if (raw.isArray()) {
      return array(items, target.component());
    } else if (raw.isAssignableFrom(ArrayList.class)) {
      return list(items, target.argument(0));
    }
    return raw.isAssignableFrom(LinkedHashSet.class)
        ? new LinkedHashSet<>(hashable(list(items, target.argument(0))))
        : null;
  }

  private static Map<?, ?> entriesOf(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map;
    }
    Map<Long, @Nullable Object> byIndex = new LinkedHashMap<>();
    for (Object item : (List<?>) value) {
      byIndex.put((long) byIndex.size(), item);
    }
    return byIndex;
  }

  /** The values of a map whose keys are 0 to n - 1 in order; null for any other. */
  private static @Nullable List<?> valuesIfNumbered(Map<?, ?> map) {
    long expected = 0;
    for (Object key : map.keySet()) {
      if (!(key instanceof Long index && index == expected++)) {
        return null;
      }
    }
    return new ArrayList<>(map.values());
  }

  private static List<@Nullable Object> list(List<?> items, Target itemType) throws Mismatch {
    List<@Nullable Object> list = new ArrayList<>(items.size());
    for (Object item : items) {
      list.add(convertPart(item, itemType, list.size()));
    }
    return list;
  }

  private static Object array(List<?> items, Target itemType) throws Mismatch {
    Object array = Array.newInstance(itemType.raw(), items.size());
    for (int index = 0; index < items.size(); index++) {
      Array.set(array, index, convertPart(items.get(index), itemType, index));
    }
    return array;
  }

  private static Map<?, ?> map(Map<?, ?> entries, Target target) throws Mismatch {
    Target keyType = target.argument(0);
    List<@Nullable Object> keys = new ArrayList<>(entries.size());
    for (Object key : entries.keySet()) {
      // Some languages turn the key "1" into the integer.
      boolean wasText = key instanceof Long && keyType.raw() == String.class;
      keys.add(convertPart(wasText ? String.valueOf(key) : key, keyType, key));
    }
    Iterator<@Nullable Object> converted = hashable(keys).iterator();
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      Object key = converted.next();
      if (map.containsKey(key)) {
        throw new Mismatch("is the same key as an earlier one", null, null).under(entry.getKey());
      }
      map.put(key, convertPart(entry.getValue(), target.argument(1), entry.getKey()));
    }
    return map;
  }

  /** Refuses items that a script has chosen so that hashing them would take quadratic time. */
  private static List<@Nullable Object> hashable(List<@Nullable Object> items) throws Mismatch {
    Object first = items.size() > MAX_COLLISIONS ? items.get(0) : "";
    boolean areOrdered =
        (first instanceof String || first instanceof Long || first instanceof Integer)
            && (items.size() <= MAX_COLLISIONS
                || items.stream().allMatch(first.getClass()::isInstance));
    Map<Integer, Set<@Nullable Object>> byHash = new HashMap<>();
    for (int index = 0; !areOrdered && index < items.size(); index++) {
      Object item = items.get(index);
      Set<@Nullable Object> alike =
          byHash.computeIfAbsent(Objects.hashCode(item), hash -> new HashSet<>(2));
      if (alike.add(item) && alike.size() > MAX_COLLISIONS) {
        throw new Mismatch("has too many items with the same hash code", null, null);
      }
    }
    return items;
  }

  /** Entries that the record has no component for are left out. */
  private static Object record(Map<?, ?> fields, Target target) throws Mismatch {
    if (target.type instanceof Generic generic) {
      List<String> names = Objects.requireNonNull(generic.fieldNames);
      Map<String, @Nullable Object> record = new LinkedHashMap<>();
      for (int index = 0; index < names.size(); index++) {
        record.put(
            names.get(index),
            component(fields, names, index, Target.of(generic.arguments.get(index), Map.of())));
      }
      return record;
    }
    Class<?> raw = target.raw();
    Blueprint blueprint = BLUEPRINTS.get(raw);
    Map<Type, Target> variables = Map.of();
    if (target.type instanceof ParameterizedType) {
      variables = new HashMap<>();
      for (TypeVariable<?> variable : raw.getTypeParameters()) {
        variables.put(variable, target.argument(variables.size()));
      }
    }
    @Nullable Object[] components = new Object[blueprint.types.length];
    for (int index = 0; index < components.length; index++) {
      components[index] =
          component(fields, blueprint.names, index, Target.of(blueprint.types[index], variables));
    }
    try {
      return (Object) blueprint.constructor.invokeExact(components);
    } catch (Error fatal) {
      throw fatal;
    } catch (Throwable thrown) {
      throw new Mismatch("was refused by the host", null, thrown);
    }
  }

  private static @Nullable Object component(
      Map<?, ?> fields, List<String> names, int index, Target target) throws Mismatch {
    String name = names.get(index);
    Object value = fields.get(name);
    return value == null && !fields.containsKey(name)
        ? absent(name, target, fields, names)
        : convertPart(value, target, name);
  }

  /** Only an optional may be left out. */
  private static Object absent(String name, Target target, Map<?, ?> fields, List<String> names)
      throws Mismatch {
    Object empty = target.raw().isPrimitive() ? null : convert(null, target, true);
    if (empty != null) {
      return empty;
    }
    List<String> unused = new ArrayList<>();
    for (Object key : fields.keySet()) {
      if (key instanceof String other && !names.contains(other)) {
        unused.add(other);
      }
    }
    String misspelt = Suggestions.nearest(name, unused);
    String hint = misspelt == null ? null : "is '" + misspelt + "' meant to be '" + name + "'?";
    throw new Mismatch("is missing", hint, null).under(name);
  }

  private static Blueprint blueprintOf(Class<?> type) {
    List<RecordComponent> components = List.of(type.getRecordComponents());
    try {
      Constructor<?> canonical =
          type.getDeclaredConstructor(
              components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
      canonical.setAccessible(true);
      return new Blueprint(
          components.stream().map(RecordComponent::getName).toList(),
          components.stream().map(RecordComponent::getGenericType).toArray(Type[]::new),
          MethodHandles.lookup()
              .unreflectConstructor(canonical)
              .asFixedArity()
              .asSpreader(Object[].class, components.size())
              .asType(MethodType.methodType(Object.class, Object[].class)));
    } catch (ReflectiveOperationException | InaccessibleObjectException closed) {
      throw new IllegalArgumentException(Conversions.closedMessage(type), closed);
    }
  }
}
