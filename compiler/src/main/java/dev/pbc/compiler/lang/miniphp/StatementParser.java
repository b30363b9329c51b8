package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The middle layer of the parser: statements and control structures. */
abstract class StatementParser extends OperandParser {
  /** The usage of the function that is being read. */
  ParsedScript.Usage usage = new ParsedScript.Usage();

  private int openBlocks;

  StatementParser(MiniPhpScanner scanner) {
    super(scanner);
  }

  final boolean atTopLevel() {
    return openBlocks == 0;
  }

  /** Consumes a semicolon. It is optional next to a closing brace and at the end of the text. */
  final void end() {
    if (!previous().is("}")) {
      endStatement();
    }
  }

  /** Reads a statement without its ending. */
  final PhpExpr bareStatement() {
    PhpExpr control = control();
    if (control != null) {
      return control;
    }
    int at = peek().start();
    return switch (at(Kind.KEYWORD) ? peek().text() : "") {
      case "echo" -> {
        advance();
        yield new PhpExpr.Echo(commaSeparated(), at);
      }
      case "unset" -> unset(at);
      case "return" -> returnStatement(at);
      case "break", "continue" -> jump(at);
      default -> expression();
    };
  }

  private List<PhpExpr> commaSeparated() {
    List<PhpExpr> values = new ArrayList<>();
    do {
      values.add(expression());
    } while (accept(",") && !at(")"));
    return values;
  }

  private PhpExpr unset(int at) {
    List<PhpExpr> targets = targetsAfterKeyword();
    for (PhpExpr target : targets) {
      if (target instanceof PhpExpr.Var variable) {
        usage.unset().add(variable.name());
      }
    }
    return new PhpExpr.Unset(targets, at);
  }

  private PhpExpr returnStatement(int at) {
    advance();
    boolean alone = atStatementEnd() || at(")") || at("else") || at("elseif");
    PhpExpr value = alone ? PhpExpr.Literal.NULL : expression();
    usage.returned().add(value);
    return new PhpExpr.Return(value, at);
  }

  private PhpExpr jump(int at) {
    boolean leaves = advance().is("break");
    if (!at(Kind.NUMBER)) {
      return new PhpExpr.Jump(leaves, 1, at);
    }
    if (!(peek().value() instanceof Long levels) || levels < 1) {
      throw expected("a positive whole number of loops");
    }
    advance();
    return new PhpExpr.Jump(leaves, levels, at);
  }

  @Override
  final @Nullable PhpExpr control() {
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

  final PhpExpr braces() {
    openBlocks++;
    try {
      return new PhpExpr.Block(block());
    } finally {
      openBlocks--;
    }
  }

  private PhpExpr body() {
    if (at(";")) {
      return PhpExpr.Literal.NULL;
    }
    if (at("{")) {
      return braces();
    }
    enter();
    PhpExpr body = bareStatement();
    leave();
    return body;
  }

  /**
   * Reads a condition. If it starts with a bracket, the bracketed part is the whole condition,
   * unless what follows could not be the start of a body.
   */
  private PhpExpr condition() {
    if (!at("(")) {
      return expression();
    }
    int start = peek().start();
    PhpExpr bracketed = parenthesized();
    boolean goesOn = at("->") || (OPERATORS.followsOperand(peek()) && !at("+") && !at("-"));
    return goesOn ? continueExpression(withSuffixes(start, bracketed)) : bracketed;
  }

  private PhpExpr ifChain() {
    List<PhpExpr.Branch> branches = new ArrayList<>();
    while (true) {
      int at = advance().start();
      branches.add(new PhpExpr.Branch(condition(), body(), at));
      if (at(";") && (peekSecond().is("else") || peekSecond().is("elseif"))) {
        advance();
      }
      if (accept("else")) {
        if (!at("if")) {
          return new PhpExpr.If(branches, body());
        }
      } else if (!at("elseif")) {
        return new PhpExpr.If(branches, PhpExpr.Literal.NULL);
      }
    }
  }

  private PhpExpr whileLoop(int at) {
    return new PhpExpr.For(List.of(), List.of(condition()), List.of(), body(), at);
  }

  private PhpExpr forLoop(int at) {
    boolean bracketed = accept("(");
    List<PhpExpr> start = headList(";");
    expect(";");
    List<PhpExpr> tests = headList(";");
    expect(";");
    List<PhpExpr> steps = headList(bracketed ? ")" : "{");
    if (bracketed) {
      expect(")");
    }
    return new PhpExpr.For(start, tests, steps, body(), at);
  }

  private List<PhpExpr> headList(String follower) {
    return at(follower) ? List.of() : commaSeparated();
  }

  private PhpExpr foreachLoop(int at) {
    boolean bracketed = accept("(");
    PhpExpr subject = expression();
    expect("as");
    PhpExpr.Var key = null;
    PhpExpr.Var value = loopVariable();
    if (accept("=>")) {
      key = value;
      value = loopVariable();
    }
    if (bracketed) {
      expect(")");
    }
    return new PhpExpr.Foreach(subject, key, value, body(), at);
  }

  private PhpExpr.Var loopVariable() {
    if (at("[")) {
      throw unsupported(peek().start(), "destructuring an array");
    }
    return variable();
  }

  private PhpExpr tryBlock(int at) {
    PhpExpr body = braces();
    List<PhpExpr.Catch> catches = new ArrayList<>();
    while (at("catch")) {
      catches.add(catchClause(advance().start()));
    }
    PhpExpr finalizer = accept("finally") ? braces() : null;
    if (catches.isEmpty() && finalizer == null) {
      throw expected("'catch' or 'finally'");
    }
    return new PhpExpr.Try(body, catches, finalizer, at);
  }

  private PhpExpr.Catch catchClause(int at) {
    expect("(");
    List<String> classNames = new ArrayList<>();
    do {
      classNames.add(className());
    } while (accept("|"));
    PhpExpr.Var variable = at(Kind.VARIABLE) ? variable() : null;
    expect(")");
    return new PhpExpr.Catch(classNames, variable, braces(), at);
  }
}
