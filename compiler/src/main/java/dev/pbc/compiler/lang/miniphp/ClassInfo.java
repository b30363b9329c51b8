package dev.pbc.compiler.lang.miniphp;

import dev.pbc.runtime.lang.miniphp.BuiltinClass;
import dev.pbc.runtime.lang.miniphp.PhpNames;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A class, declared or predefined, with what it inherits. */
final class ClassInfo {
  /** A property as the class has it, with the class that declared it last. */
  record Property(ParsedScript.Field field, ClassInfo owner, int slot) {}

  private final String name;
  private final @Nullable ClassInfo parent;
  private final ParsedScript.@Nullable Type declaration;

  /** Whether it descends from {@code Throwable}, whose members are native. */
  private final boolean throwable;

  private final Map<String, Property> properties = new LinkedHashMap<>();
  private ParsedScript.@Nullable Function constructor;

  ClassInfo(BuiltinClass builtin) {
    this.name = builtin.spelling();
    this.parent = null;
    this.declaration = null;
    this.throwable = builtin != BuiltinClass.STD_CLASS;
  }

  ClassInfo(ParsedScript.Type declaration, @Nullable ClassInfo parent) {
    this.name = declaration.name();
    this.parent = parent;
    this.declaration = declaration;
    this.throwable = parent != null && parent.throwable;
    if (parent != null) {
      properties.putAll(parent.properties);
      constructor = parent.constructor;
    }
    for (ParsedScript.Field field : declaration.fields()) {
      Property earlier = properties.get(field.name());
      properties.put(
          field.name(),
          new Property(field, this, earlier == null ? properties.size() : earlier.slot));
    }
    for (ParsedScript.Method method : declaration.methods()) {
      if (PhpNames.fold(method.function().name()).equals(PhpNames.CONSTRUCTOR)) {
        constructor = method.function();
      }
    }
  }

  String name() {
    return name;
  }

  @Nullable String parentName() {
    return parent == null ? null : parent.name;
  }

  /** Only for a class of the script. */
  ParsedScript.Type declaration() {
    return Objects.requireNonNull(declaration);
  }

  boolean isThrowable() {
    return throwable;
  }

  /** Those declared in the script, inherited ones first. */
  Collection<Property> properties() {
    return properties.values();
  }

  /** The property of that name that an ancestor in the script declares. */
  @Nullable Property inherited(String property) {
    return parent == null ? null : parent.properties.get(property);
  }

  int slotOf(String property) {
    return Objects.requireNonNull(properties.get(property)).slot;
  }

  boolean inheritsProperties() {
    return parent != null && (parent.throwable || !parent.properties.isEmpty());
  }

  /** The script's constructor for it, own or inherited. */
  ParsedScript.@Nullable Function constructor() {
    return constructor;
  }
}
