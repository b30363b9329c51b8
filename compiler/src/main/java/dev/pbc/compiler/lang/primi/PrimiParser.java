package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.syntax.PrecedenceTable;
import dev.pbc.compiler.syntax.SyntaxError;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lang.primi.PrimiRuntime;
import dev.pbc.runtime.source.Source;
import dev.pbc.runtime.value.Nil;
import java.util.List;

/** The grammar of modern Primi. */
final class PrimiParser extends DialectParser {
  private static final PrecedenceTable OPERATORS =
      PrecedenceTable.loosestFirst()
          .right("=")
          .postfix("if")
          .left("or")
          .left("and")
          .left("== != < <= > >=")
          .left("+ -")
          .left("* / %")
          .prefix("! -")
          .postfix("[ ( .")
          .build();

  private static final PrimiExpr UNIT_STEP = new PrimiExpr.Literal(1L);

  private final AssignedNames assignedNames;
  private boolean inFunction;
  private boolean inLoop;

  /** The parser adds to {@code assignedNames} as it goes. */
  PrimiParser(Source source, AssignedNames assignedNames) {
    super(new PrimiScanner(source), OPERATORS);
    this.assignedNames = assignedNames;
  }

  // Statements

  @Override
  protected PrimiStmt statement() {
    Token first = peek();
    try {
      return switch (first.is(Kind.KEYWORD) ? first.text() : "") {
        case "if" -> ifStatement();
        case "while" -> whileLoop();
        case "for" -> forLoop();
        case "try" -> tryStatement();
        case "break", "continue" -> jump();
        case "return" -> checkedReturn();
        case "function" -> peekSecond().is("(") ? expressionStatement() : definition();
        default -> expressionStatement();
      };
    } catch (SyntaxError error) {
      throw stoppedAtClassicSyntax(first) ? error.withHint(PrimiRuntime.CLASSIC_HINT) : error;
    }
  }

  /** Whether a statement failed on {@code echo}, {@code foreach}, {@code /regex/} or {@code ++}. */
  private boolean stoppedAtClassicSyntax(Token first) {
    if (first.is(Kind.NAME) && PrimiRuntime.isClassicKeyword(first.text())) {
      return true;
    }
    String text = source.text();
    int end = previous().end();
    return at("/")
        || text.startsWith("++", peek().start())
        || text.startsWith("++", end - 1)
        || text.startsWith("--", end - 2);
  }

  @Override
  protected boolean continuesStatement(Token word) {
    return word.is("else") || (word.text().equals("on") && tokenAfter(word).is(Kind.NAME));
  }

  private PrimiStmt whileLoop() {
    int at = advance().start();
    return new PrimiStmt.While(parenthesized(), body(inFunction, true), at);
  }

  private PrimiStmt forLoop() {
    int at = advance().start();
    expect("(");
    String variable = name("a loop variable").name();
    assignedNames.addVariable(variable);
    expectWord("in");
    PrimiExpr items = expression();
    expect(")");
    return new PrimiStmt.For(variable, items, body(inFunction, true), at);
  }

  private PrimiStmt tryStatement() {
    advance();
    List<PrimiStmt> body = block();
    expectWord("on");
    expectWord("error");
    return new PrimiStmt.Try(body, block());
  }

  private PrimiStmt jump() {
    Token keyword = advance();
    if (!inLoop) {
      diagnostics.report(keyword.start(), "Cannot '" + keyword.text() + "' outside a loop");
    }
    endStatement();
    return new PrimiStmt.Jump(keyword.is("break"));
  }

  private PrimiStmt checkedReturn() {
    if (!inFunction) {
      diagnostics.report(peek().start(), "Cannot 'return' from global scope");
    }
    return returnStatement();
  }

  private PrimiStmt definition() {
    int at = advance().start();
    String name = name("a function name").name();
    assignedNames.addFunction(name);
    return new PrimiStmt.Define(function(name, parameters(), at));
  }

  private PrimiExpr.Function function(String name, List<String> parameters, int at) {
    for (String parameter : parameters) {
      assignedNames.addVariable(parameter);
    }
    return new PrimiExpr.Function(name, parameters, body(true, false), at);
  }

  private List<PrimiStmt> body(boolean mayReturn, boolean mayJump) {
    boolean wasInFunction = inFunction;
    boolean wasInLoop = inLoop;
    inFunction = mayReturn;
    inLoop = mayJump;
    try {
      return block();
    } finally {
      inFunction = wasInFunction;
      inLoop = wasInLoop;
    }
  }

  // Operands

  @Override
  protected PrimiExpr operand() {
    int at = peek().start();
    if (at(Kind.NAME) || at(Kind.NUMBER) || at("-")) {
      PrimiExpr first = bound();
      return at("..") && !atLineBreak() ? range(first) : first;
    }
    if (at(Kind.STRING)) {
      return new PrimiExpr.Literal(advance().text());
    }
    if (at(Kind.REGEX)) {
      return regex();
    }
    if (accept("null")) {
      return new PrimiExpr.Literal(Nil.NIL);
    }
    if (accept("function")) {
      return function("", parameters(), at);
    }
    if (atArrowFunction()) {
      List<String> parameters = parameters();
      expect("=>");
      return function("", parameters, at);
    }
    return commonOperand();
  }

  private boolean atArrowFunction() {
    if (!at("(")) {
      return false;
    }
    Token token = peekSecond();
    while (token.is(Kind.NAME) || token.is(",")) {
      token = tokenAfter(token);
    }
    return token.is(")") && tokenAfter(token).is("=>");
  }

  /** A number or a name, with an optional minus sign. */
  private PrimiExpr bound() {
    if (at(Kind.NUMBER) || (at("-") && peekSecond().is(Kind.NUMBER))) {
      return number();
    }
    int at = peek().start();
    boolean negated = accept("-");
    PrimiExpr name = name("a number or a name");
    return negated ? new PrimiExpr.Unary(UnaryOperator.NEGATE, name, at) : name;
  }

  private PrimiExpr range(PrimiExpr from) {
    int at = advance().start();
    PrimiExpr second = bound();
    return !atLineBreak() && accept("..")
        ? new PrimiExpr.Range(from, second, bound(), at)
        : new PrimiExpr.Range(from, UNIT_STEP, second, at);
  }

  // Operators

  /** A minus sign that touches a number, or the first bound of a range, is part of the operand. */
  @Override
  protected boolean startsPrefix(Token operator) {
    if (!operator.is("-") || !atTouchingPair()) {
      return true;
    }
    Token next = peekSecond();
    return !(next.is(Kind.NUMBER) || (next.is(Kind.NAME) && tokenAfter(next).is("..")));
  }

  @Override
  protected boolean continuesExpression(Token operator) {
    boolean followsFunction = previous().is("}");
    boolean canStartStatement = operator.is("(") || operator.is("[") || operator.is("if");
    return !followsFunction && !(canStartStatement && atLineBreak());
  }

  @Override
  protected boolean allowsKeysAfterAppend() {
    return true;
  }

  @Override
  protected PrimiExpr prefix(Token operator, PrimiExpr operand) {
    UnaryOperator unary = operator.is("!") ? UnaryOperator.NOT : UnaryOperator.NEGATE;
    return new PrimiExpr.Unary(unary, notFunction(operand), operator.start());
  }

  @Override
  protected PrimiExpr infix(PrimiExpr left, Token operator, PrimiExpr right) {
    if (operator.is("=")) {
      PrimiExpr.Assign assignment = assignment(left, operator, right);
      assignedNames.addVariable(assignment.variable().name());
      return assignment;
    }
    PrimiExpr operand = notFunction(right);
    int at = operator.start();
    return switch (operator.text()) {
      case "and", "or" -> new PrimiExpr.Logical(operator.is("and"), left, operand, at);
      case "+", "-", "*", "/", "%" ->
          new PrimiExpr.Binary(binaryOperator(operator), left, operand, at);
      default -> new PrimiExpr.Comparison(binaryOperator(operator), left, operand, at);
    };
  }

  @Override
  protected PrimiExpr postfix(PrimiExpr left, Token operator) {
    return switch (operator.text()) {
      case "[" -> index(left, operator);
      case "(" -> {
        int at = left instanceof PrimiExpr.Name name ? name.at() : operator.start();
        yield new PrimiExpr.Call(left, expressions(")"), at);
      }
      case "." -> {
        if (!peek().isWord()) {
          throw expected("a function name");
        }
        yield chainedCall(left, advance());
      }
      default -> conditional(left, operator);
    };
  }

  private PrimiExpr conditional(PrimiExpr then, Token keyword) {
    if (then instanceof PrimiExpr.Conditional) {
      throw error(keyword, "a conditional inside another needs parentheses");
    }
    PrimiExpr condition = parenthesized();
    expect("else");
    PrimiExpr otherwise = notFunction(expressionTighterThan("if"));
    return new PrimiExpr.Conditional(then, condition, otherwise, keyword.start());
  }

  private PrimiExpr notFunction(PrimiExpr operand) {
    if (operand instanceof PrimiExpr.Function function) {
      throw error(function.at(), "a function needs parentheses to be an operand");
    }
    return operand;
  }
}
