package dev.pbc.compiler.lang.firic;

import dev.pbc.compiler.lang.firic.FiricExpr.Index;
import dev.pbc.compiler.lang.firic.FiricExpr.Name;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement as it was written. */
sealed interface FiricStmt {
  /** A {@code let}, a {@code var} or a named {@code func}. */
  record Declaration(Name name, boolean constant, @Nullable FiricExpr value) implements FiricStmt {}

  /** The operator is {@code +} for {@code +=}, and empty for a plain assignment. */
  record Assignment(Name target, String operator, FiricExpr value, int at) implements FiricStmt {}

  /** The operator is as for {@link Assignment}. */
  record IndexAssignment(Index target, String operator, FiricExpr value, int at)
      implements FiricStmt {}

  record If(List<Guarded> branches, List<FiricStmt> otherwise) implements FiricStmt {}

  record While(Guarded loop) implements FiricStmt {}

  /** A block that runs if its condition, which starts at {@code at}, is true. */
  record Guarded(FiricExpr condition, List<FiricStmt> body, int at) {}

  record For(Name variable, FiricExpr array, List<FiricStmt> body, int at) implements FiricStmt {}

  record Break(int at) implements FiricStmt {}

  record Continue(int at) implements FiricStmt {}

  record Return(@Nullable FiricExpr value, int at) implements FiricStmt {}

  record Evaluation(FiricExpr expression) implements FiricStmt {}
}
