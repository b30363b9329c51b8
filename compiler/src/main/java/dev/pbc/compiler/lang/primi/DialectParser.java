package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.syntax.LineBreaks;
import dev.pbc.compiler.syntax.Parser;
import dev.pbc.compiler.syntax.PrecedenceTable;
import dev.pbc.compiler.syntax.Scanner;
import dev.pbc.compiler.syntax.SyntaxError;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.value.Nil;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The grammar that the two dialects have in common. */
public abstract class DialectParser extends Parser<PrimiExpr, PrimiStmt> {
  protected DialectParser(Scanner scanner, PrecedenceTable operators) {
    super(scanner, operators, LineBreaks.COUNT);
  }

  // Statements

  @Override
  protected final PrimiStmt marker(int at) {
    PrimiExpr zero = new PrimiExpr.Literal(0L);
    return new PrimiStmt.Evaluate(new PrimiExpr.Binary(BinaryOperator.ADD, zero, zero, at));
  }

  protected final PrimiStmt ifStatement() {
    List<PrimiStmt.Branch> branches = new ArrayList<>();
    do {
      int at = expect("if").start();
      branches.add(new PrimiStmt.Branch(parenthesized(), block(), at));
      if (!accept("else")) {
        return new PrimiStmt.If(branches, List.of());
      }
    } while (at("if"));
    return new PrimiStmt.If(branches, block());
  }

  protected final PrimiStmt returnStatement() {
    expect("return");
    PrimiExpr value = atStatementEnd() ? null : expression();
    endStatement();
    return new PrimiStmt.Return(value);
  }

  protected final PrimiStmt expressionStatement() {
    PrimiExpr value = expression();
    endStatement();
    return new PrimiStmt.Evaluate(value);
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

  protected final PrimiExpr.Name name(String what) {
    Token token = expect(Kind.NAME, what);
    return new PrimiExpr.Name(token.text(), token.start());
  }

  /** Whether nothing stands between the next two tokens. */
  protected final boolean atTouchingPair() {
    return peek().touches(peekSecond());
  }

  protected final PrimiExpr number() {
    boolean negative = accept("-");
    String digits = advance().text();
    // The sign is read with the digits, because the smallest integer has no positive counterpart.
    return new PrimiExpr.Literal(
        NumberParser.literal(negative ? "-" + digits : digits, source.numbers()));
  }

  protected final PrimiExpr regex() {
    return new PrimiExpr.Literal(new Program.Pattern(advance().text()));
  }

  /** Reads one of the operands that both dialects write alike. */
  protected final PrimiExpr commonOperand() {
    if (at("(")) {
      return new PrimiExpr.Group(parenthesized());
    }
    if (at("[")) {
      return array();
    }
    if (at("true") || at("false")) {
      return new PrimiExpr.Literal(advance().is("true"));
    }
    SyntaxError error = expected("an expression");
    Token last = previous();
    // Only Classic gets here, because modern Primi reads the two as one token.
    if (at("=") && last.is(Kind.SYMBOL) && "+-*/%".contains(last.text()) && last.touches(peek())) {
      throw error.withHint("there is no '" + last.text() + "=': write x = x " + last.text() + " y");
    }
    throw error;
  }

  private PrimiExpr array() {
    int at = advance().start();
    List<PrimiExpr.Item> items = new ArrayList<>();
    for (boolean more = !accept("]"); more; more = nextItem("]")) {
      PrimiExpr first = expression();
      items.add(
          accept(":") ? new PrimiExpr.Item(first, expression()) : new PrimiExpr.Item(null, first));
    }
    return new PrimiExpr.Array(items, at);
  }

  // Operators

  /** Reads what follows an opening square bracket: a key, or nothing as the target of a write. */
  protected final PrimiExpr index(PrimiExpr container, Token opener) {
    boolean appends = at("]");
    PrimiExpr indexed = subscript(container, opener);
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

  /** Whether {@code a[][0] = 1} is accepted by the parser. It fails when it runs in any case. */
  protected abstract boolean allowsKeysAfterAppend();

  private PrimiExpr subscript(PrimiExpr container, Token opener) {
    PrimiExpr key = at("]") ? new PrimiExpr.Literal(Nil.NIL) : expression();
    expect("]");
    return new PrimiExpr.Index(
        container, new PrimiExpr.Subscript(key, /* isField= */ false, opener.start()));
  }

  /** Reads the arguments of {@code subject.name(...)}, whose name has been consumed. */
  protected final PrimiExpr chainedCall(PrimiExpr subject, Token name) {
    if (!accept("(")) {
      throw expected("'('")
          .withHint("a dot starts a call; an element is read as value[\"" + name.text() + "\"]");
    }
    return new PrimiExpr.ChainedCall(subject, name.text(), expressions(")"), name.start());
  }

  /** {@code equals} is "=", or an operator followed by it. */
  protected final PrimiExpr.Assign assignment(PrimiExpr target, Token equals, PrimiExpr value) {
    List<PrimiExpr.Subscript> path = new ArrayList<>();
    PrimiExpr root = target;
    while (root instanceof PrimiExpr.Index index) {
      path.add(index.subscript());
      root = index.container();
    }
    if (!(root instanceof PrimiExpr.Name variable)) {
      throw error(equals, "only a variable or one of its elements can be assigned to")
          .withHint("to compare, write '=='");
    }
    Collections.reverse(path);
    BinaryOperator operator = equals.is("=") ? null : binaryOperator(equals.text().substring(0, 1));
    return new PrimiExpr.Assign(variable, path, operator, value, equals.start());
  }

  protected static BinaryOperator binaryOperator(Token symbol) {
    return binaryOperator(symbol.text());
  }

  private static BinaryOperator binaryOperator(String symbol) {
    return switch (symbol) {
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
      default -> throw new IllegalArgumentException("not a binary operator: " + symbol);
    };
  }
}
