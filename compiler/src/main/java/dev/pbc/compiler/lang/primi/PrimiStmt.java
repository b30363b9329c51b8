package dev.pbc.compiler.lang.primi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement of either dialect. */
public sealed interface PrimiStmt {
  record Evaluate(PrimiExpr expression) implements PrimiStmt {}

  /** A whole chain of {@code else if}. */
  record If(List<Branch> branches, List<PrimiStmt> otherwise) implements PrimiStmt {}

  /** One condition of an {@link If}, and its block. */
  record Branch(PrimiExpr condition, List<PrimiStmt> body, int at) {}

  record While(PrimiExpr condition, List<PrimiStmt> body, int at) implements PrimiStmt {}

  /**
   * Primi's {@code for}, and Classic's {@code foreach}. Only Primi's can have a variable for the
   * key.
   */
  record For(@Nullable String key, String variable, PrimiExpr items, List<PrimiStmt> body, int at)
      implements PrimiStmt {}

  record Define(PrimiExpr.Function function) implements PrimiStmt {}

  record Return(@Nullable PrimiExpr value) implements PrimiStmt {}

  // Modern Primi only

  /** {@code break} or {@code continue}. */
  record Jump(boolean isBreak) implements PrimiStmt {}

  /** {@code message} names the variable that gets the error's message, if there is one. */
  record Try(List<PrimiStmt> body, PrimiExpr.@Nullable Name message, List<PrimiStmt> handler)
      implements PrimiStmt {}

  // Classic only

  record Echo(PrimiExpr value, int at) implements PrimiStmt {}
}
