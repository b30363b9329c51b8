package dev.pbc.compiler.primi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement of either dialect. */
public sealed interface Stmt {
  record Evaluate(Expr expression) implements Stmt {}

  /** A whole chain of {@code else if}. */
  record If(List<Branch> branches, List<Stmt> otherwise) implements Stmt {}

  /** One condition of an {@link If}, and its block. */
  record Branch(Expr condition, List<Stmt> body, int at) {}

  record While(Expr condition, List<Stmt> body, int at) implements Stmt {}

  /** Primi's {@code for}, and Classic's {@code foreach}. */
  record For(String variable, Expr items, List<Stmt> body, int at) implements Stmt {}

  record Define(Expr.Function function) implements Stmt {}

  record Return(@Nullable Expr value) implements Stmt {}

  // Modern Primi only

  /** {@code break} or {@code continue}. */
  record Jump(boolean isBreak) implements Stmt {}

  record Try(List<Stmt> body, List<Stmt> handler) implements Stmt {}

  // Classic only

  record Echo(Expr value, int at) implements Stmt {}
}
