package dev.pbc.compiler.lang.firic;

import dev.pbc.compiler.lang.firic.FiricExpr.Name;
import dev.pbc.compiler.lang.firic.FiricStmt.Guarded;
import dev.pbc.compiler.syntax.LineBreaks;
import dev.pbc.compiler.syntax.Parser;
import dev.pbc.compiler.syntax.PrecedenceTable;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.source.Source;
import java.util.ArrayList;
import java.util.List;

/** The grammar of Firic. */
final class FiricParser extends Parser<FiricExpr, FiricStmt> {
  private static final PrecedenceTable OPERATORS =
      PrecedenceTable.loosestFirst()
          .postfix("?")
          .left("||")
          .left("&&")
          .left("|")
          .left("^")
          .left("&")
          .left("== !=")
          .left("< <= > >=")
          .left("<< >>")
          .left("+ -")
          .left("* / %")
          .left("//")
          .prefix("- ~ !")
          .right("**")
          .postfix("( [ .")
          .build();

  FiricParser(Source source) {
    super(new FiricScanner(source), OPERATORS, LineBreaks.COUNT);
  }

  @Override
  protected FiricStmt statement() {
    return switch (at(Kind.KEYWORD) ? peek().text() : "") {
      case "let" -> ended(declaration(/* constant= */ true));
      case "var" -> ended(declaration(/* constant= */ false));
      case "func" -> namedFunction();
      case "if" -> ifStatement();
      case "while" -> new FiricStmt.While(guarded());
      case "for" -> forStatement();
      case "break" -> ended(new FiricStmt.Break(advance().start()));
      case "continue" -> ended(new FiricStmt.Continue(advance().start()));
      case "return" -> ended(returnStatement());
      default -> assignmentOrEvaluation();
    };
  }

  @Override
  protected FiricStmt marker(int at) {
    FiricExpr zero = new FiricExpr.Literal(0L);
    return new FiricStmt.Evaluation(new FiricExpr.Infix(zero, "+", zero, at));
  }

  private FiricStmt ended(FiricStmt statement) {
    endStatement();
    return statement;
  }

  /** {@code ("let" | "var") NAME "=" expr}; a {@code var} may stop after its name. */
  private FiricStmt declaration(boolean constant) {
    advance();
    Name name = name("a variable name");
    if (!constant && atStatementEnd()) {
      return new FiricStmt.Declaration(name, false, null);
    }
    expectOnLine("=");
    return new FiricStmt.Declaration(name, constant, expression());
  }

  /** {@code "func" NAME "(" names ")" block} */
  private FiricStmt namedFunction() {
    Token keyword = advance();
    if (at("(")) {
      throw expected("a function name")
          .withHint("a statement cannot start with an anonymous function; put it in parentheses");
    }
    Name name = name("a function name");
    return new FiricStmt.Declaration(name, true, function(name.text(), keyword));
  }

  private FiricExpr function(String name, Token keyword) {
    expectOnLine("(");
    List<Name> parameters = new ArrayList<>();
    for (Token parameter : names(")", "a parameter name")) {
      parameters.add(new Name(parameter.text(), parameter.start()));
    }
    return new FiricExpr.Function(name, parameters, block(), keyword.start());
  }

  /** {@code "if" expr block { "elseif" expr block } [ "else" block ]} */
  private FiricStmt ifStatement() {
    List<Guarded> branches = new ArrayList<>();
    do {
      branches.add(guarded());
    } while (at("elseif"));
    if (!accept("else")) {
      return new FiricStmt.If(branches, List.of());
    }
    if (at("if")) {
      throw expected("'{'").withHint("write 'elseif' as one word");
    }
    return new FiricStmt.If(branches, block());
  }

  /** {@code KEYWORD expr block} */
  private Guarded guarded() {
    advance();
    requireOnLine("a condition");
    int at = peek().start();
    FiricExpr condition = expression();
    if (at("=")) {
      throw expected("'{'").withHint("to compare, write '=='");
    }
    return new Guarded(condition, block(), at);
  }

  /** {@code "for" NAME "in" expr block} */
  private FiricStmt forStatement() {
    advance();
    Name variable = name("a variable name");
    expectOnLine("in");
    int at = peek().start();
    return new FiricStmt.For(variable, expression(), block(), at);
  }

  private FiricStmt returnStatement() {
    int at = advance().start();
    return new FiricStmt.Return(atStatementEnd() ? null : expression(), at);
  }

  /** {@code (NAME | postfix "[" expr "]") ASSIGN expr END}, or an expression with no ending. */
  private FiricStmt assignmentOrEvaluation() {
    FiricExpr target = expression();
    // A comparison would have been read already, so any other symbol ending in = assigns.
    if (!at(Kind.SYMBOL) || !peek().text().endsWith("=") || atLineBreak()) {
      return new FiricStmt.Evaluation(target);
    }
    boolean inParentheses = previous().is(")");
    Token sign = advance();
    String operator = sign.text().substring(0, sign.text().length() - 1);
    if (!inParentheses && target instanceof Name name) {
      return ended(new FiricStmt.Assignment(name, operator, expression(), sign.start()));
    }
    if (!inParentheses && target instanceof FiricExpr.Index index) {
      return ended(new FiricStmt.IndexAssignment(index, operator, expression(), sign.start()));
    }
    throw error(sign, "only a variable or an element can be assigned to");
  }

  @Override
  protected FiricExpr operand() {
    Token token = peek();
    if (at(Kind.NUMBER)) {
      return new FiricExpr.Literal(advance().value());
    }
    if (at(Kind.STRING)) {
      return new FiricExpr.Literal(advance().text());
    }
    // The word import cannot be declared or assigned; it only calls the host's function.
    if (at(Kind.NAME) || (at("import") && peekSecond().is("("))) {
      return new Name(advance().text(), token.start());
    }
    if (at("(")) {
      return parenthesized();
    }
    if (accept("[")) {
      return new FiricExpr.Array(expressions("]"), token.start());
    }
    if (accept("{")) {
      ignoreLineBreaks();
      return new FiricExpr.Dictionary(list("}", this::entry), token.start());
    }
    if (accept("func")) {
      return function("", token);
    }
    throw expected("an expression");
  }

  private FiricExpr.Entry entry() {
    int at = peek().start();
    FiricExpr key = expression();
    expect(":");
    return new FiricExpr.Entry(key, expression(), at);
  }

  @Override
  protected FiricExpr prefix(Token operator, FiricExpr operand) {
    return new FiricExpr.Prefix(operator.text(), operand, operator.start());
  }

  @Override
  protected FiricExpr infix(FiricExpr left, Token operator, FiricExpr right) {
    return new FiricExpr.Infix(left, operator.text(), right, operator.start());
  }

  @Override
  protected FiricExpr postfix(FiricExpr left, Token operator) {
    return switch (operator.text()) {
      case "(" -> new FiricExpr.Call(left, expressions(")"), operator.start());
      case "[" -> index(left, operator);
      case "." -> methodCall(left);
      default -> conditional(left, operator);
    };
  }

  private FiricExpr index(FiricExpr container, Token bracket) {
    FiricExpr key = expression();
    expect("]");
    return new FiricExpr.Index(container, key, bracket.start());
  }

  private FiricExpr methodCall(FiricExpr receiver) {
    Token name = expect(Kind.NAME, "a method name");
    if (!at("(") || atLineBreak()) {
      throw error(name, "expected '(' after the method name " + describe(name))
          .withHint("an entry of a dictionary is read with brackets, as in d[\"key\"]");
    }
    advance();
    return new FiricExpr.MethodCall(receiver, name.text(), expressions(")"), name.start());
  }

  private FiricExpr conditional(FiricExpr condition, Token mark) {
    FiricExpr then = expression();
    expectOnLine(":");
    return new FiricExpr.Conditional(condition, then, expressionFrom("?"), mark.start());
  }

  private Name name(String what) {
    requireOnLine(what);
    Token token = expect(Kind.NAME, what);
    return new Name(token.text(), token.start());
  }

  private void expectOnLine(String keywordOrSymbol) {
    if (atLineBreak()) {
      requireOnLine("'" + keywordOrSymbol + "'");
    }
    expect(keywordOrSymbol);
  }

  private void requireOnLine(String what) {
    if (atLineBreak() && !at(Kind.END)) {
      throw error(previous().end(), "expected " + what + " but found the end of the line");
    }
  }
}
