package dev.pbc.compiler.primi;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression of either dialect. {@code at} is the offset at which a failure is reported. */
public sealed interface Expr {
  /** Holds what a core constant may. */
  record Literal(Object value) implements Expr {}

  record Name(String name, int at) implements Expr {}

  /** Parentheses, which end a chain of comparisons and cannot be assigned to. */
  record Group(Expr inner) implements Expr {}

  record Array(List<Item> items, int at) implements Expr {}

  /** One item of an {@link Array}. */
  record Item(@Nullable Expr key, Expr value) {}

  record Index(Expr container, Subscript subscript) implements Expr {}

  /** One pair of square brackets. An empty pair has the key null, which appends. */
  record Subscript(Expr key, int at) {}

  /** {@code variable[key]... = value}, with any number of keys. */
  record Assign(Name variable, List<Subscript> path, Expr value) implements Expr {}

  record Binary(BinaryOperator operator, Expr left, Expr right, int at) implements Expr {}

  record Call(Expr callee, List<Expr> arguments, int at) implements Expr {}

  /** {@code subject.name(arguments)} */
  record ChainedCall(Expr subject, String name, List<Expr> arguments, int at) implements Expr {}

  /** The name is empty unless this is part of a {@link Stmt.Define}. */
  record Function(String name, List<String> parameters, List<Stmt> body, int at) implements Expr {}

  // Modern Primi only

  record Unary(UnaryOperator operator, Expr operand, int at) implements Expr {}

  /** If the left side is a comparison too, both are links of one chain. */
  record Comparison(BinaryOperator operator, Expr left, Expr right, int at) implements Expr {}

  record Logical(boolean isAnd, Expr left, Expr right, int at) implements Expr {}

  record Conditional(Expr then, Expr condition, Expr otherwise, int at) implements Expr {}

  record Range(Expr from, Expr step, Expr to, int at) implements Expr {}

  // Classic only

  /** {@code ++} or {@code --}, before or after a variable. */
  record Increment(UnaryOperator operator, Name variable, boolean isPrefix) implements Expr {}

  /** This expression without any parentheses around it. */
  default Expr ungrouped() {
    Expr expression = this;
    while (expression instanceof Group group) {
      expression = group.inner();
    }
    return expression;
  }
}
