package dev.pbc.compiler.firic;

import dev.pbc.compiler.firic.Expression.Index;
import dev.pbc.compiler.firic.Expression.Name;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement as it was written. */
sealed interface Statement {
  /** A {@code let}, a {@code var} or a named {@code func}. */
  record Declaration(Name name, boolean constant, @Nullable Expression value)
      implements Statement {}

  /** The operator is what stands before the {@code =}: empty, or as {@code +} in {@code +=}. */
  record Assignment(Name target, String operator, Expression value, int at) implements Statement {}

  /** The operator is as for {@link Assignment}. */
  record IndexAssignment(Index target, String operator, Expression value, int at)
      implements Statement {}

  record If(List<Guarded> branches, List<Statement> otherwise) implements Statement {}

  record While(Guarded loop) implements Statement {}

  /** A block that runs if its condition, which starts at {@code at}, is true. */
  record Guarded(Expression condition, List<Statement> body, int at) {}

  record For(Name variable, Expression array, List<Statement> body, int at) implements Statement {}

  record Break(int at) implements Statement {}

  record Continue(int at) implements Statement {}

  record Return(@Nullable Expression value, int at) implements Statement {}

  record Evaluation(Expression expression) implements Statement {}
}
