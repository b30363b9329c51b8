package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.syntax.Diagnostics;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.bytecode.verify.ClassLimits;
import dev.pbc.runtime.lang.miniphp.BuiltinClass;
import dev.pbc.runtime.lang.miniphp.PhpNames;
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

  private final Map<String, ParsedScript.Type> unresolved = new HashMap<>();
  private final List<ClassInfo> parentsFirst = new ArrayList<>();
  private final Set<String> redeclaredProperties = new HashSet<>();
  private long propertyCount;

  ClassTable(List<ParsedScript.Type> declarations, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    for (ParsedScript.Type type : declarations) {
      String name = PhpNames.fold(type.name());
      if (isClosure(name)
          || BuiltinClass.named(name) != null
          || unresolved.putIfAbsent(name, type) != null) {
        diagnostics.report(type.at(), "Cannot redeclare class " + type.name());
      }
    }
    for (ParsedScript.Type type : declarations) {
      resolveWithAncestors(type.name());
    }
  }

  static boolean isClosure(String className) {
    return PhpNames.fold(className).equals("closure");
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

  /** Whether any class redeclares an inherited property of this name with a new default. */
  boolean isRedeclared(String property) {
    return redeclaredProperties.contains(property);
  }

  @Nullable ClassInfo find(String className) {
    String name = PhpNames.fold(className);
    ClassInfo type = known.get(name);
    BuiltinClass builtin = type == null ? BuiltinClass.named(name) : null;
    if (builtin != null) {
      type = new ClassInfo(builtin);
      known.put(name, type);
    }
    return type;
  }

  /** Like {@link #find}, but does not find {@code Throwable}, which can only be matched against. */
  @Nullable ClassInfo findConcrete(String className) {
    ClassInfo type = find(className);
    return type != null && type.name().equals(BuiltinClass.THROWABLE.spelling()) ? null : type;
  }

  private void resolveWithAncestors(String className) {
    Deque<ParsedScript.Type> lineage = new ArrayDeque<>();
    Set<String> names = new HashSet<>();
    ParsedScript.Type next = unresolved.remove(PhpNames.fold(className));
    while (next != null) {
      lineage.push(next);
      names.add(PhpNames.fold(next.name()));
      next = next.parent() == null ? null : unresolved.remove(PhpNames.fold(next.parent()));
    }
    for (ParsedScript.Type type : lineage) {
      String parentName = type.parent();
      ClassInfo parent = parentName == null ? null : findConcrete(parentName);
      if (parentName != null && parent == null) {
        diagnostics.report(
            type.at(),
            names.contains(PhpNames.fold(parentName))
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
      known.put(PhpNames.fold(type.name()), resolved);
      parentsFirst.add(resolved);
    }
  }

  private void checkMembers(ClassInfo type) {
    Set<String> members = new HashSet<>();
    for (ParsedScript.Method method : type.declaration().methods()) {
      ParsedScript.Function function = method.function();
      if (!members.add(PhpNames.fold(function.name()))) {
        diagnostics.report(
            function.at(), "Cannot redeclare " + type.name() + "::" + function.name() + "()");
      }
    }
    for (ParsedScript.Field field : type.declaration().fields()) {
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
