package dev.pbc.compiler.lang.miniphp;

import dev.pbc.runtime.value.Nil;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The syntax tree. Statements have values, so they are expressions too. */
sealed interface PhpExpr {
  record Literal(Object value) implements PhpExpr {
    static final Literal NULL = new Literal(Nil.NIL);
  }

  /** The name includes the dollar sign. */
  record Var(String name, int at) implements PhpExpr {
    boolean isThis() {
      return name.equals("$this");
    }
  }

  record ConstantName(String name, int at) implements PhpExpr {}

  record ArrayLiteral(List<Pair> pairs, int at) implements PhpExpr {}

  record Pair(@Nullable PhpExpr key, PhpExpr value, int at) {}

  /** An element. Without a key it is {@code $a[]}, which appends. */
  record Index(PhpExpr container, @Nullable PhpExpr key, int at) implements PhpExpr {}

  record Property(PhpExpr object, String name, int at) implements PhpExpr {}

  /** The arguments of a call. The names belong to the last values. */
  record Arguments(List<PhpExpr> values, List<String> names) {
    static final Arguments NONE = new Arguments(List.of(), List.of());

    /** Which value goes to the parameter with this position and name; -1 for none. */
    int indexOf(int position, String name) {
      int positional = values.size() - names.size();
      if (position < positional) {
        return position;
      }
      return names.contains(name) ? positional + names.indexOf(name) : -1;
    }
  }

  record FunctionCall(String name, Arguments arguments, int at) implements PhpExpr {}

  record ValueCall(PhpExpr callee, Arguments arguments, int at) implements PhpExpr {}

  record MethodCall(PhpExpr receiver, String name, Arguments arguments, int at)
      implements PhpExpr {}

  record ParentCall(String name, Arguments arguments, int at) implements PhpExpr {}

  record New(String className, Arguments arguments, int at) implements PhpExpr {}

  /** An arrow function has no list of uses, because it copies every variable that it mentions. */
  record Closure(ParsedScript.Function function, List<Use> uses, boolean arrow)
      implements PhpExpr {}

  record Use(Var variable, boolean byReference) {}

  /** A sign, a cast, or one of {@code ! ~ print throw empty}. */
  record Prefix(String operator, PhpExpr operand, int at) implements PhpExpr {
    boolean isArrayCast() {
      return operator.equals("(array)");
    }
  }

  record Infix(String operator, PhpExpr left, PhpExpr right, int at) implements PhpExpr {}

  record InstanceOf(PhpExpr value, String className, int at) implements PhpExpr {}

  /** Without {@code then}, it is {@code a ?: b}. */
  record Conditional(PhpExpr condition, @Nullable PhpExpr then, PhpExpr otherwise, int at)
      implements PhpExpr {}

  /** The operator is what stands before the equals sign, so it is empty in a plain assignment. */
  record Assign(PhpExpr target, String operator, PhpExpr value, int at) implements PhpExpr {}

  /** {@code ++} or {@code --}. */
  record Step(PhpExpr target, boolean up, boolean postfix, int at) implements PhpExpr {}

  record Isset(List<PhpExpr> targets, int at) implements PhpExpr {}

  record Unset(List<PhpExpr> targets, int at) implements PhpExpr {}

  record Echo(List<PhpExpr> values, int at) implements PhpExpr {}

  record Return(PhpExpr value, int at) implements PhpExpr {}

  /** {@code break} or {@code continue}. */
  record Jump(boolean leaves, long levels, int at) implements PhpExpr {}

  record Block(List<PhpExpr> statements) implements PhpExpr {}

  record If(List<Branch> branches, PhpExpr otherwise) implements PhpExpr {}

  record Branch(PhpExpr condition, PhpExpr body, int at) {}

  /** A {@code while} loop is one with a single test and nothing else in its head. */
  record For(List<PhpExpr> start, List<PhpExpr> tests, List<PhpExpr> steps, PhpExpr body, int at)
      implements PhpExpr {}

  record Foreach(PhpExpr subject, @Nullable Var key, Var value, PhpExpr body, int at)
      implements PhpExpr {}

  record Try(PhpExpr body, List<Catch> catches, @Nullable PhpExpr finalizer, int at)
      implements PhpExpr {}

  record Catch(List<String> classNames, @Nullable Var variable, PhpExpr body, int at) {}

  /** Whether this has the form of something that can be written. */
  default boolean isTarget() {
    return this instanceof Var || this instanceof Index || this instanceof Property;
  }
}
