package dev.pbc.compiler.primi;

import dev.pbc.compiler.syntax.LineBreaks;
import dev.pbc.compiler.syntax.Operators;
import dev.pbc.compiler.syntax.Parser;
import dev.pbc.compiler.syntax.Scanner;
import dev.pbc.compiler.syntax.SyntaxError;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.number.NumberParser;
import dev.pbc.runtime.value.Nil;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The grammar that the two dialects have in common. */
public abstract class DialectParser extends Parser<Expr, Stmt> {
  protected DialectParser(Scanner scanner, Operators operators) {
    super(scanner, operators, LineBreaks.COUNT);
  }

  // Statements

  protected final Stmt ifStatement() {
    List<Stmt.Branch> branches = new ArrayList<>();
    do {
      int at = expect("if").start();
      branches.add(new Stmt.Branch(parenthesized(), block(), at));
      if (!accept("else")) {
        return new Stmt.If(branches, List.of());
      }
    } while (at("if"));
    return new Stmt.If(branches, block());
  }

  protected final Stmt returnStatement() {
    expect("return");
    Expr value = atStatementEnd() ? null : expression();
    endStatement();
    return new Stmt.Return(value);
  }

  protected final Stmt expressionStatement() {
    Expr value = expression();
    endStatement();
    return new Stmt.Evaluate(value);
  }

  protected final List<String> parameters() {
    expect("(");
    List<String> parameters = new ArrayList<>();
    for (Token name : names(")", "a parameter name")) {
      parameters.add(name.text());
    }
    return parameters;
  }

  /** Consumes a word that has a meaning here but is not reserved. */
  protected final void expectWord(String word) {
    if (!at(Kind.NAME) || !peek().text().equals(word)) {
      throw expected("'" + word + "'");
    }
    advance();
  }

  // Operands

  protected final Expr.Name name(String what) {
    Token token = expect(Kind.NAME, what);
    return new Expr.Name(token.text(), token.start());
  }

  /** Whether nothing stands between the next two tokens. */
  protected final boolean atTouchingPair() {
    return peek().touches(peekSecond());
  }

  protected final Expr number() {
    boolean negative = accept("-");
    String digits = advance().text();
    return new Expr.Literal(NumberParser.literal(negative ? "-" + digits : digits));
  }

  protected final Expr regex() {
    return new Expr.Literal(new Program.Pattern(advance().text()));
  }

  /** Reads one of the operands that both dialects write alike. */
  protected final Expr commonOperand() {
    if (at("(")) {
      return new Expr.Group(parenthesized());
    }
    if (at("[")) {
      return array();
    }
    if (at("true") || at("false")) {
      return new Expr.Literal(advance().is("true"));
    }
    SyntaxError error = expected("an expression");
    Token last = previous();
    if (at("=") && last.is(Kind.SYMBOL) && "+-*/%".contains(last.text()) && last.touches(peek())) {
      throw error.withHint("there is no '" + last.text() + "=': write x = x " + last.text() + " y");
    }
    throw error;
  }

  private Expr array() {
    int at = advance().start();
    List<Expr.Item> items = new ArrayList<>();
    for (boolean more = !accept("]"); more; more = nextItem("]")) {
      Expr first = expression();
      items.add(accept(":") ? new Expr.Item(first, expression()) : new Expr.Item(null, first));
    }
    return new Expr.Array(items, at);
  }

  // Operators

  /** Reads what follows an opening square bracket: a key, or nothing as the target of a write. */
  protected final Expr index(Expr container, Token opener) {
    boolean appends = at("]");
    Expr indexed = subscript(container, opener);
    if (appends) {
      while (allowsKeysAfterAppend() && at("[")) {
        indexed = subscript(indexed, advance());
        link();
      }
      if (!at("=") || !continuesExpression(peek())) {
        throw error(opener, "'[]' can only be assigned to").withHint("to append: a[] = value");
      }
    }
    return indexed;
  }

  /** Whether {@code a[][0] = 1} parses, if only to fail when it runs. */
  protected abstract boolean allowsKeysAfterAppend();

  private Expr subscript(Expr container, Token opener) {
    Expr key = at("]") ? new Expr.Literal(Nil.NIL) : expression();
    expect("]");
    return new Expr.Index(container, new Expr.Subscript(key, opener.start()));
  }

  /** Reads the arguments of {@code subject.name(...)}, whose name has been consumed. */
  protected final Expr chainedCall(Expr subject, Token name) {
    if (!accept("(")) {
      throw expected("'('")
          .withHint("a dot starts a call; an element is read as value[\"" + name.text() + "\"]");
    }
    return new Expr.ChainedCall(subject, name.text(), expressions(")"), name.start());
  }

  protected final Expr.Assign assignment(Expr target, Token equals, Expr value) {
    List<Expr.Subscript> path = new ArrayList<>();
    Expr root = target;
    while (root instanceof Expr.Index index) {
      path.add(index.subscript());
      root = index.container();
    }
    if (!(root instanceof Expr.Name variable)) {
      throw error(equals, "only a variable or one of its elements can be assigned to")
          .withHint("to compare, write '=='");
    }
    Collections.reverse(path);
    return new Expr.Assign(variable, path, value);
  }

  protected static BinaryOperator binaryOperator(Token symbol) {
    return switch (symbol.text()) {
      case "+" -> BinaryOperator.ADD;
      case "-" -> BinaryOperator.SUBTRACT;
      case "*" -> BinaryOperator.MULTIPLY;
      case "/" -> BinaryOperator.DIVIDE;
      case "%" -> BinaryOperator.REMAINDER;
      case "==" -> BinaryOperator.EQUAL;
      case "!=" -> BinaryOperator.NOT_EQUAL;
      case "<" -> BinaryOperator.LESS;
      case "<=" -> BinaryOperator.LESS_EQUAL;
      case ">" -> BinaryOperator.GREATER;
      case ">=" -> BinaryOperator.GREATER_EQUAL;
      default -> throw new IllegalArgumentException("not a binary operator: " + symbol.text());
    };
  }
}
