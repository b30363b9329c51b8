package dev.pbc.compiler.miniphp;

import dev.pbc.compiler.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The middle layer of the parser: statements and control structures. */
abstract class StatementParser extends OperandParser {
  /** That of the function being read. */
  Script.Usage usage = new Script.Usage();

  private int openBlocks;

  StatementParser(MiniPhpScanner scanner) {
    super(scanner);
  }

  final boolean atTopLevel() {
    return openBlocks == 0;
  }

  /** Consumes a semicolon, unless a closing brace on either side or the end stands in for it. */
  final void end() {
    if (!previous().is("}")) {
      endStatement();
    }
  }

  /** Reads a statement without its ending. */
  final Expr bareStatement() {
    Expr control = control();
    if (control != null) {
      return control;
    }
    int at = peek().start();
    return switch (at(Kind.KEYWORD) ? peek().text() : "") {
      case "echo" -> {
        advance();
        yield new Expr.Echo(commaSeparated(), at);
      }
      case "unset" -> unset(at);
      case "return" -> returnStatement(at);
      case "break", "continue" -> jump(at);
      default -> expression();
    };
  }

  private List<Expr> commaSeparated() {
    List<Expr> values = new ArrayList<>();
    do {
      values.add(expression());
    } while (accept(",") && !at(")"));
    return values;
  }

  private Expr unset(int at) {
    List<Expr> targets = targetsAfterKeyword();
    for (Expr target : targets) {
      if (target instanceof Expr.Var variable) {
        usage.unset().add(variable.name());
      }
    }
    return new Expr.Unset(targets, at);
  }

  private Expr returnStatement(int at) {
    advance();
    boolean alone = atStatementEnd() || at(")") || at("else") || at("elseif");
    Expr value = alone ? Expr.Literal.NULL : expression();
    usage.returned().add(value);
    return new Expr.Return(value, at);
  }

  private Expr jump(int at) {
    boolean leaves = advance().is("break");
    if (!at(Kind.NUMBER)) {
      return new Expr.Jump(leaves, 1, at);
    }
    if (!(peek().value() instanceof Long levels) || levels < 1) {
      throw expected("a positive whole number of loops");
    }
    advance();
    return new Expr.Jump(leaves, levels, at);
  }

  @Override
  final @Nullable Expr control() {
    return switch (peek().isFixed() ? peek().text() : "") {
      case "{" -> braces();
      case "if" -> ifChain();
      case "while" -> whileLoop(advance().start());
      case "for" -> forLoop(advance().start());
      case "foreach" -> foreachLoop(advance().start());
      case "try" -> tryBlock(advance().start());
      default -> null;
    };
  }

  final Expr braces() {
    openBlocks++;
    try {
      return new Expr.Block(block());
    } finally {
      openBlocks--;
    }
  }

  private Expr body() {
    if (at(";")) {
      return Expr.Literal.NULL;
    }
    if (at("{")) {
      return braces();
    }
    enter();
    Expr body = bareStatement();
    leave();
    return body;
  }

  /** A leading bracket is the whole condition unless what follows could not start a body. */
  private Expr condition() {
    if (!at("(")) {
      return expression();
    }
    Expr bracketed = parenthesized();
    boolean goesOn = at("->") || (OPERATORS.followsOperand(peek()) && !at("+") && !at("-"));
    return goesOn ? continueExpression(withSuffixes(bracketed)) : bracketed;
  }

  private Expr ifChain() {
    List<Expr.Branch> branches = new ArrayList<>();
    while (true) {
      int at = advance().start();
      branches.add(new Expr.Branch(condition(), body(), at));
      if (at(";") && (peekSecond().is("else") || peekSecond().is("elseif"))) {
        advance();
      }
      if (accept("else")) {
        if (!at("if")) {
          return new Expr.If(branches, body());
        }
      } else if (!at("elseif")) {
        return new Expr.If(branches, Expr.Literal.NULL);
      }
    }
  }

  private Expr whileLoop(int at) {
    return new Expr.For(List.of(), List.of(condition()), List.of(), body(), at);
  }

  private Expr forLoop(int at) {
    boolean bracketed = accept("(");
    List<Expr> start = headList(";");
    expect(";");
    List<Expr> tests = headList(";");
    expect(";");
    List<Expr> steps = headList(bracketed ? ")" : "{");
    if (bracketed) {
      expect(")");
    }
    return new Expr.For(start, tests, steps, body(), at);
  }

  private List<Expr> headList(String follower) {
    return at(follower) ? List.of() : commaSeparated();
  }

  private Expr foreachLoop(int at) {
    boolean bracketed = accept("(");
    Expr subject = expression();
    expect("as");
    Expr.Var key = null;
    Expr.Var value = loopVariable();
    if (accept("=>")) {
      key = value;
      value = loopVariable();
    }
    if (bracketed) {
      expect(")");
    }
    return new Expr.Foreach(subject, key, value, body(), at);
  }

  private Expr.Var loopVariable() {
    if (at("[")) {
      throw unsupported(peek().start(), "destructuring an array");
    }
    return variable();
  }

  private Expr tryBlock(int at) {
    Expr body = braces();
    List<Expr.Catch> catches = new ArrayList<>();
    while (at("catch")) {
      catches.add(catchClause(advance().start()));
    }
    Expr finalizer = accept("finally") ? braces() : null;
    if (catches.isEmpty() && finalizer == null) {
      throw expected("'catch' or 'finally'");
    }
    return new Expr.Try(body, catches, finalizer, at);
  }

  private Expr.Catch catchClause(int at) {
    expect("(");
    List<String> classNames = new ArrayList<>();
    do {
      classNames.add(className());
    } while (accept("|"));
    Expr.Var variable = at(Kind.VARIABLE) ? variable() : null;
    expect(")");
    return new Expr.Catch(classNames, variable, braces(), at);
  }
}
