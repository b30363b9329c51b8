package dev.pbc.compiler.lang.primi;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Opcode;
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

  /**
   * One pair of square brackets, or a field after a dot. An empty pair has the key null, which
   * appends.
   */
  record Subscript(PrimiExpr key, boolean isField, int at) {
    /** The instruction for this step that corresponds to one of those for a plain index. */
    Opcode opcode(Opcode plain) {
      if (!isField) {
        return plain;
      }
      return switch (plain) {
        case PEEK_INDEX -> Opcode.PEEK_ENTRY;
        case OPEN_INDEX -> Opcode.OPEN_ENTRY;
        case SET_INDEX -> Opcode.SET_ENTRY;
        default -> Opcode.GET_ENTRY;
      };
    }
  }

  /**
   * {@code variable[key]... = value}, with any number of keys. A compound assignment has an
   * operator.
   */
  record Assign(
      Name variable,
      List<Subscript> path,
      @Nullable BinaryOperator operator,
      PrimiExpr value,
      int at)
      implements PrimiExpr {}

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

  /** {@code x in v} or {@code x not in v}. */
  record Membership(PrimiExpr sought, PrimiExpr whole, boolean negated, int at)
      implements PrimiExpr {}

  /** {@code x is null} or {@code x is not null}. */
  record NullTest(PrimiExpr operand, boolean negated, int at) implements PrimiExpr {}

  /** {@code left ?? right} */
  record Coalesce(PrimiExpr left, PrimiExpr right, int at) implements PrimiExpr {}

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
