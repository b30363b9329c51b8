package dev.pbc.compiler.lang.primi;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression of either dialect. {@code at} is the offset at which a failure is reported. */
public sealed interface PrimiExpr {
  /** A value of any type that a {@code Node.Constant} may hold. */
  record Literal(Object value) implements PrimiExpr {}

  record Name(String name, int at) implements PrimiExpr {}

  /** Parentheses, which end a chain of comparisons and cannot be assigned to. */
  record Group(PrimiExpr inner) implements PrimiExpr {}

  record Array(List<Item> items, int at) implements PrimiExpr {}

  /** One item of an {@link Array}. */
  record Item(@Nullable PrimiExpr key, PrimiExpr value) {}

  record Index(PrimiExpr container, Subscript subscript) implements PrimiExpr {}

  /** One pair of square brackets. An empty pair has the key null, which appends. */
  record Subscript(PrimiExpr key, int at) {}

  /** {@code variable[key]... = value}, with any number of keys. */
  record Assign(Name variable, List<Subscript> path, PrimiExpr value) implements PrimiExpr {}

  record Binary(BinaryOperator operator, PrimiExpr left, PrimiExpr right, int at)
      implements PrimiExpr {}

  record Call(PrimiExpr callee, List<PrimiExpr> arguments, int at) implements PrimiExpr {}

  /** {@code subject.name(arguments)} */
  record ChainedCall(PrimiExpr subject, String name, List<PrimiExpr> arguments, int at)
      implements PrimiExpr {}

  /** The name is empty unless this is part of a {@link PrimiStmt.Define}. */
  record Function(String name, List<String> parameters, List<PrimiStmt> body, int at)
      implements PrimiExpr {}

  // Modern Primi only

  record Unary(UnaryOperator operator, PrimiExpr operand, int at) implements PrimiExpr {}

  /** If the left side is a comparison too, the two form a chain, as in {@code a < b < c}. */
  record Comparison(BinaryOperator operator, PrimiExpr left, PrimiExpr right, int at)
      implements PrimiExpr {}

  record Logical(boolean isAnd, PrimiExpr left, PrimiExpr right, int at) implements PrimiExpr {}

  record Conditional(PrimiExpr then, PrimiExpr condition, PrimiExpr otherwise, int at)
      implements PrimiExpr {}

  record Range(PrimiExpr from, PrimiExpr step, PrimiExpr to, int at) implements PrimiExpr {}

  // Classic only

  /** {@code ++} or {@code --}, before or after a variable. */
  record Increment(UnaryOperator operator, Name variable, boolean isPrefix) implements PrimiExpr {}

  /** This expression without any parentheses around it. */
  default PrimiExpr ungrouped() {
    PrimiExpr expression = this;
    while (expression instanceof Group group) {
      expression = group.inner();
    }
    return expression;
  }
}
