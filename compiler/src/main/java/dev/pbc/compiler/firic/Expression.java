package dev.pbc.compiler.firic;

import java.util.List;

/** An expression as it was written. Each {@code at} is where its failure is reported. */
sealed interface Expression {
  /** A {@code Long}, {@code Double} or {@code String}. */
  record Literal(Object value) implements Expression {}

  record Name(String text, int at) implements Expression {}

  record Array(List<Expression> elements, int at) implements Expression {}

  record Dictionary(List<Entry> entries, int at) implements Expression {}

  record Entry(Expression key, Expression value, int at) {}

  /** A function; the name is empty for an anonymous one. */
  record Function(String name, List<Name> parameters, List<Statement> body, int at)
      implements Expression {}

  record Prefix(String operator, Expression operand, int at) implements Expression {}

  record Infix(Expression left, String operator, Expression right, int at) implements Expression {}

  record Conditional(Expression condition, Expression then, Expression otherwise, int at)
      implements Expression {}

  record Index(Expression container, Expression key, int at) implements Expression {}

  record Call(Expression callee, List<Expression> arguments, int at) implements Expression {}

  record MethodCall(Expression receiver, String name, List<Expression> arguments, int at)
      implements Expression {}
}
