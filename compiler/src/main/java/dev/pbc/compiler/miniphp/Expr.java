package dev.pbc.compiler.miniphp;

import dev.pbc.runtime.value.Nil;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The syntax tree. Statements have values, so they are expressions too. */
sealed interface Expr {
  record Literal(Object value) implements Expr {
    static final Literal NULL = new Literal(Nil.NIL);
  }

  /** The name includes the dollar sign. */
  record Var(String name, int at) implements Expr {
    boolean isThis() {
      return name.equals("$this");
    }
  }

  record ConstantName(String name, int at) implements Expr {}

  record ArrayLiteral(List<Pair> pairs, int at) implements Expr {}

  record Pair(@Nullable Expr key, Expr value, int at) {}

  /** Without a key, it is the place after the last element. */
  record Index(Expr container, @Nullable Expr key, int at) implements Expr {}

  record Property(Expr object, String name, int at) implements Expr {}

  /** The names are those of the last values. */
  record Arguments(List<Expr> values, List<String> names) {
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

  record FunctionCall(String name, Arguments arguments, int at) implements Expr {}

  record ValueCall(Expr callee, Arguments arguments, int at) implements Expr {}

  record MethodCall(Expr receiver, String name, Arguments arguments, int at) implements Expr {}

  record ParentCall(String name, Arguments arguments, int at) implements Expr {}

  record New(String className, Arguments arguments, int at) implements Expr {}

  /** An arrow function lists no uses: it copies what it mentions. */
  record Closure(Script.Function function, List<Use> uses, boolean arrow) implements Expr {}

  record Use(Var variable, boolean byReference) {}

  /** A sign, a cast, or one of {@code ! ~ print throw empty}. */
  record Prefix(String operator, Expr operand, int at) implements Expr {
    boolean isArrayCast() {
      return operator.equals("(array)");
    }
  }

  record Infix(String operator, Expr left, Expr right, int at) implements Expr {}

  record InstanceOf(Expr value, String className, int at) implements Expr {}

  /** Without {@code then}, it is {@code a ?: b}. */
  record Conditional(Expr condition, @Nullable Expr then, Expr otherwise, int at) implements Expr {}

  /** The operator is what stands before the equals sign, so it is empty in a plain assignment. */
  record Assign(Expr target, String operator, Expr value, int at) implements Expr {}

  /** {@code ++} or {@code --}. */
  record Step(Expr target, boolean up, boolean postfix, int at) implements Expr {}

  record Isset(List<Expr> targets, int at) implements Expr {}

  record Unset(List<Expr> targets, int at) implements Expr {}

  record Echo(List<Expr> values, int at) implements Expr {}

  record Return(Expr value, int at) implements Expr {}

  /** {@code break} or {@code continue}. */
  record Jump(boolean leaves, long levels, int at) implements Expr {}

  record Block(List<Expr> statements) implements Expr {}

  record If(List<Branch> branches, Expr otherwise) implements Expr {}

  record Branch(Expr condition, Expr body, int at) {}

  /** A {@code while} loop is one with a single test and nothing else in its head. */
  record For(List<Expr> start, List<Expr> tests, List<Expr> steps, Expr body, int at)
      implements Expr {}

  record Foreach(Expr subject, @Nullable Var key, Var value, Expr body, int at) implements Expr {}

  record Try(Expr body, List<Catch> catches, @Nullable Expr finalizer, int at) implements Expr {}

  record Catch(List<String> classNames, @Nullable Var variable, Expr body, int at) {}

  /** Whether this has the form of something that can be written. */
  default boolean isTarget() {
    return this instanceof Var || this instanceof Index || this instanceof Property;
  }
}
