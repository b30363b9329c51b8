package dev.pbc.compiler.lang.boomerang;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. Each {@code at} is where its failure is reported. */
sealed interface BoomerangExpr {
  /** A {@code Long}, {@code Double}, {@code String} or {@code Boolean}. */
  record Literal(Object value) implements BoomerangExpr {}

  record Name(String text, int at) implements BoomerangExpr {}

  record ListLiteral(List<BoomerangExpr> elements, int at) implements BoomerangExpr {}

  record Assignment(String name, BoomerangExpr value) implements BoomerangExpr {}

  /** A prefix or postfix operator. No operator is both. */
  record Unary(String operator, BoomerangExpr operand, int at) implements BoomerangExpr {}

  record Infix(BoomerangExpr left, String operator, BoomerangExpr right, int at)
      implements BoomerangExpr {}

  /** A function; {@code assigned} has the names that its body binds. */
  record Function(List<String> parameters, Set<String> assigned, BoomerangExpr body, int at)
      implements BoomerangExpr {}

  /** Without a subject, an arm matches if its test is true. */
  record When(@Nullable BoomerangExpr subject, List<Arm> arms, BoomerangExpr otherwise, int at)
      implements BoomerangExpr {}

  record Arm(BoomerangExpr test, BoomerangExpr result, int at) {}

  /** A loop; {@code assigned} has the names that its filter and body bind. */
  record For(
      String variable,
      BoomerangExpr list,
      Set<String> assigned,
      @Nullable BoomerangExpr filter,
      BoomerangExpr body,
      int at)
      implements BoomerangExpr {}
}
