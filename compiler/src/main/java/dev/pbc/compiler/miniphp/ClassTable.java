package dev.pbc.compiler.miniphp;

import dev.pbc.compiler.syntax.Diagnostics;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.format.ClassLimits;
import dev.pbc.runtime.miniphp.BuiltinClass;
import dev.pbc.runtime.miniphp.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The classes that a script can name. Building it checks their declarations. */
final class ClassTable {
  private final Diagnostics diagnostics;

  /** By lower-case name. */
  private final Map<String, ClassInfo> known = new HashMap<>();

  private final Map<String, Script.Type> unresolved = new HashMap<>();
  private final List<ClassInfo> parentsFirst = new ArrayList<>();
  private final Set<String> redeclaredProperties = new HashSet<>();
  private long propertyCount;

  ClassTable(List<Script.Type> declarations, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    for (Script.Type type : declarations) {
      String name = Names.fold(type.name());
      if (isClosure(name)
          || BuiltinClass.named(name) != null
          || unresolved.putIfAbsent(name, type) != null) {
        diagnostics.report(type.at(), "Cannot redeclare class " + type.name());
      }
    }
    for (Script.Type type : declarations) {
      resolveWithAncestors(type.name());
    }
  }

  static boolean isClosure(String className) {
    return Names.fold(className).equals("closure");
  }

  /** The script's own classes. */
  List<ClassInfo> parentsFirst() {
    return parentsFirst;
  }

  /** The names of all classes, as they are declared. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    for (ClassInfo type : parentsFirst) {
      names.add(type.name());
    }
    for (BuiltinClass type : BuiltinClass.values()) {
      names.add(type.spelling());
    }
    return names;
  }

  /** Whether any class gives an inherited property of this name a new default. */
  boolean isRedeclared(String property) {
    return redeclaredProperties.contains(property);
  }

  @Nullable ClassInfo find(String className) {
    String name = Names.fold(className);
    ClassInfo type = known.get(name);
    BuiltinClass builtin = type == null ? BuiltinClass.named(name) : null;
    if (builtin != null) {
      type = new ClassInfo(builtin);
      known.put(name, type);
    }
    return type;
  }

  /** As {@link #find}, but not {@code Throwable}, which is only for matching. */
  @Nullable ClassInfo findConcrete(String className) {
    ClassInfo type = find(className);
    return type != null && type.name().equals(BuiltinClass.THROWABLE.spelling()) ? null : type;
  }

  private void resolveWithAncestors(String className) {
    Deque<Script.Type> lineage = new ArrayDeque<>();
    Set<String> names = new HashSet<>();
    Script.Type next = unresolved.remove(Names.fold(className));
    while (next != null) {
      lineage.push(next);
      names.add(Names.fold(next.name()));
      next = next.parent() == null ? null : unresolved.remove(Names.fold(next.parent()));
    }
    for (Script.Type type : lineage) {
      String parentName = type.parent();
      ClassInfo parent = parentName == null ? null : findConcrete(parentName);
      if (parentName != null && parent == null) {
        diagnostics.report(
            type.at(),
            names.contains(Names.fold(parentName))
                ? "Class " + type.name() + " cannot extend itself, directly or through its parents"
                : "Class \"" + parentName + "\" not found");
      }
      ClassInfo resolved = new ClassInfo(type, parent);
      propertyCount += resolved.properties().size();
      if (propertyCount > ClassLimits.MAX_FLATTENED_FIELDS) {
        diagnostics.report(
            type.at(),
            "too many properties: with inherited ones, the limit for all classes is "
                + ClassLimits.MAX_FLATTENED_FIELDS);
        diagnostics.throwIfAny();
      }
      checkMembers(resolved);
      known.put(Names.fold(type.name()), resolved);
      parentsFirst.add(resolved);
    }
  }

  private void checkMembers(ClassInfo type) {
    Set<String> members = new HashSet<>();
    for (Script.Method method : type.declaration().methods()) {
      Script.Function function = method.function();
      if (!members.add(Names.fold(function.name()))) {
        diagnostics.report(
            function.at(), "Cannot redeclare " + type.name() + "::" + function.name() + "()");
      }
    }
    for (Script.Field field : type.declaration().fields()) {
      String shown = type.name() + "::$" + field.name();
      if (!members.add(shown)) {
        diagnostics.report(field.at(), "Cannot redeclare " + shown);
      }
      ClassInfo.Property inherited = type.inherited(field.name());
      if (inherited != null) {
        redeclaredProperties.add(field.name());
        if (inherited.field().visibility() == Visibility.PRIVATE
            || field.visibility() == Visibility.PRIVATE) {
          diagnostics.report(
              field.at(), Unsupported.message("redeclaring " + shown + ", which is private,"));
        }
      }
    }
  }
}
