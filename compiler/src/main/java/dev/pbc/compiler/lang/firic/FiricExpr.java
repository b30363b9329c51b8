package dev.pbc.compiler.lang.firic;

import java.util.List;

/** An expression as it was written. Each {@code at} is where its failure is reported. */
sealed interface FiricExpr {
  /** A {@code Long}, {@code Double} or {@code String}. */
  record Literal(Object value) implements FiricExpr {}

  record Name(String text, int at) implements FiricExpr {}

  record Array(List<FiricExpr> elements, int at) implements FiricExpr {}

  record Dictionary(List<Entry> entries, int at) implements FiricExpr {}

  record Entry(FiricExpr key, FiricExpr value, int at) {}

  /** A function; the name is empty for an anonymous one. */
  record Function(String name, List<Name> parameters, List<FiricStmt> body, int at)
      implements FiricExpr {}

  record Prefix(String operator, FiricExpr operand, int at) implements FiricExpr {}

  record Infix(FiricExpr left, String operator, FiricExpr right, int at) implements FiricExpr {}

  record Conditional(FiricExpr condition, FiricExpr then, FiricExpr otherwise, int at)
      implements FiricExpr {}

  record Index(FiricExpr container, FiricExpr key, int at) implements FiricExpr {}

  record Call(FiricExpr callee, List<FiricExpr> arguments, int at) implements FiricExpr {}

  record MethodCall(FiricExpr receiver, String name, List<FiricExpr> arguments, int at)
      implements FiricExpr {}
}
