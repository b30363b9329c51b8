package dev.pbc.compiler.lang.miniphp;

import dev.pbc.runtime.bytecode.Visibility;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A parsed script, with its declarations taken out from among its statements. */
record ParsedScript(PhpExpr.Block body, Usage usage, List<Function> functions, List<Type> classes) {
  /** What lowering must know of a whole function, or of the top level, before it starts on it. */
  record Usage(Set<String> byReference, Set<String> unset, List<PhpExpr> returned) {
    Usage() {
      this(new HashSet<>(), new HashSet<>(), new ArrayList<>());
    }
  }

  /** A function, method or closure; the last has an empty name. */
  record Function(String name, List<Parameter> parameters, PhpExpr body, Usage usage, int at) {}

  record Parameter(PhpExpr.Var variable, @Nullable PhpExpr defaultValue) {}

  /** A class. Its usage is that of the expressions for its properties' defaults. */
  record Type(
      String name,
      @Nullable String parent,
      List<Field> fields,
      List<Method> methods,
      Usage usage,
      int at) {}

  /** A property; the name is without the dollar sign. */
  record Field(String name, Visibility visibility, PhpExpr defaultValue, int at) {}

  record Method(Visibility visibility, Function function) {}
}
