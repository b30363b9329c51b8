package dev.pbc.compiler.boomerang;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. Each {@code at} is where its failure is reported. */
sealed interface Expression {
  /** A {@code Long}, {@code Double}, {@code String} or {@code Boolean}. */
  record Literal(Object value) implements Expression {}

  record Name(String text, int at) implements Expression {}

  record ListLiteral(List<Expression> elements, int at) implements Expression {}

  record Assignment(String name, Expression value) implements Expression {}

  /** A prefix or postfix operator; no spelling is both. */
  record Unary(String operator, Expression operand, int at) implements Expression {}

  record Infix(Expression left, String operator, Expression right, int at) implements Expression {}

  /** A function; {@code assigned} has the names that its body binds. */
  record Function(List<String> parameters, Set<String> assigned, Expression body, int at)
      implements Expression {}

  /** Without a subject, an arm matches if its test is true. */
  record When(@Nullable Expression subject, List<Arm> arms, Expression otherwise, int at)
      implements Expression {}

  record Arm(Expression test, Expression result, int at) {}

  /** A loop; {@code assigned} has the names that its filter and body bind. */
  record For(
      String variable,
      Expression list,
      Set<String> assigned,
      @Nullable Expression filter,
      Expression body,
      int at)
      implements Expression {}
}
