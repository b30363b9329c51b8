package dev.pbc.compiler.core;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.value.Nil;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression. Children are evaluated in the order in which they are declared. */
public sealed interface Node {
  Node NIL = new Constant(Nil.NIL);
  Node TRUE = new Constant(true);
  Node FALSE = new Constant(false);

  /**
   * Nil, or a {@code Boolean}, {@code Long}, {@code Double}, {@code BigDecimal}, {@code String} or
   * regex pattern.
   */
  record Constant(Object value) implements Node {}

  /** A builtin of the language, which no variable can hide. */
  record Builtin(String name, int at) implements Node {}

  // Variables

  /** Fails if the variable is unset. */
  record Load(Variable variable, int at) implements Node {}

  /** Gives the value stored. */
  record Store(Variable variable, Node value) implements Node {}

  record IsSet(Variable variable) implements Node {}

  /** Unsets a global or a local, and gives nil. Closures keep the variable that they captured. */
  record Reset(Variable variable) implements Node {}

  /** Declares variables that are fresh and unset each time that the body is entered. */
  record Scope(List<Variable> variables, Node body) implements Node {}

  /**
   * Declares a fresh variable and gives it a value, which must not refer to the variable. Gives the
   * body's value.
   */
  record Let(Variable variable, Node value, Node body) implements Node {}

  // Control

  /** Gives the value of the last node, or nil. */
  record Block(List<Node> nodes) implements Node {}

  /** Gives the result of the first arm whose condition holds. */
  record If(List<Arm> arms, Node otherwise) implements Node {}

  /**
   * One arm of an {@link If}. If the condition's value is neither true nor false, the error is
   * reported at {@code at}.
   */
  record Arm(Node condition, Node result, int at) {}

  /** Whether both hold, as a boolean. The right runs only if the left holds. */
  record And(Node left, Node right, int at) implements Node {}

  /** Whether either holds, as a boolean. The right runs only if the left does not hold. */
  record Or(Node left, Node right, int at) implements Node {}

  /** Repeats until something leaves it. */
  record Loop(Node body, int at) implements Node {}

  /**
   * Runs the body for each item of a value or cursor, first storing the item and its key in
   * variables that are declared elsewhere. Gives nil.
   *
   * @param pins whether the cursor may pin a table, and so must be closed if the loop is left early
   */
  record ForEach(Node items, Variable item, @Nullable Variable key, Node body, boolean pins, int at)
      implements Node {
    /** A loop whose cursor pins nothing. */
    public ForEach(Node items, Variable item, @Nullable Variable key, Node body, int at) {
      this(items, item, key, body, false, at);
    }
  }

  /** Gives the value of the body, or of the {@link Exit} that leaves it. */
  record Labeled(Label label, Node body) implements Node {}

  /** Leaves a {@link Labeled} of the same function, even from the middle of an expression. */
  record Exit(Label label, Node value) implements Node {}

  record Return(Node value) implements Node {}

  /**
   * Gives the body's value or, after a script error, the handler's. It declares {@code error},
   * which holds the error as an opaque value.
   */
  record Try(Node body, Variable error, Node handler) implements Node {}

  /** Gives the body's value. The finalizer runs however the body ends, except at a limit. */
  record Finally(Node body, Node finalizer) implements Node {}

  /** Throws again an error that a {@link Try} caught. New errors are thrown by builtins. */
  record Rethrow(Node error, int at) implements Node {}

  // Functions

  /**
   * Makes a closure. A call gives the body's value.
   *
   * @param name empty for an anonymous function
   * @param requiredCount later parameters are unset if they get no argument
   * @param locals further variables that last for the whole call
   */
  record Function(
      String name,
      List<Variable> parameters,
      int requiredCount,
      boolean rejectsExtra,
      List<Variable> locals,
      Node body,
      int at)
      implements Node {}

  /**
   * A call. A {@link Selector} as the callee adds its receiver as the first argument.
   *
   * @param names of the last arguments, if they are named
   */
  record Call(Node callee, List<Node> arguments, List<String> names, int at) implements Node {}

  /**
   * Returns the value of a call without using more stack. It takes a {@link Call} without named
   * arguments, or an {@code APPLY}.
   */
  record TailCall(Node call) implements Node {}

  /** Finds a function by a receiver. It is only valid as a callee. */
  sealed interface Selector extends Node {
    Node receiver();

    int at();
  }

  /** If {@code inherited} is set, the search starts at the parent of the code's own class. */
  record Method(Node receiver, String name, boolean inherited, int at) implements Selector {}

  /** The candidate at the receiver's type index if it is set, and otherwise the last one. */
  record ByType(Node receiver, List<Variable> candidates, int at) implements Selector {}

  // Operations

  record Binary(BinaryOperator operator, Node left, Node right, int at) implements Node {}

  record Unary(UnaryOperator operator, Node operand, int at) implements Node {}

  /**
   * Applies an instruction to as many values as it pops. The instruction has either no operand or a
   * count. Examples are indexing, array and sequence literals, {@code SHARE} and {@code
   * TO_CALLABLE}.
   */
  record Operation(Opcode opcode, List<Node> operands, int at) implements Node {}

  /** An instruction on a named class or field. Gives nil if the instruction pushes nothing. */
  record Member(Opcode opcode, String name, List<Node> operands, int at) implements Node {}

  /** A table literal whose keys are distinct, normalised {@code Long}s or {@code String}s. */
  record Table(List<Object> keys, List<Node> values, int at) implements Node {}
}
