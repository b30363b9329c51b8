package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.syntax.PrecedenceTable;
import dev.pbc.compiler.syntax.SyntaxError;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lang.primi.PrimiRuntime;
import dev.pbc.runtime.source.Source;
import dev.pbc.runtime.value.Nil;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The grammar of modern Primi. */
final class PrimiParser extends DialectParser {
  private static final PrecedenceTable OPERATORS =
      PrecedenceTable.loosestFirst()
          .right("= += -= *= /= %=")
          .postfix("if")
          .left("or")
          .left("and")
          .left("== != < <= > >=")
          .contextual("in not is")
          .right("??")
          .left("+ -")
          .left("* / %")
          .prefix("! -")
          .postfix("[ ( .")
          .build();

  private static final Set<String> ASSIGNMENTS = Set.of("=", "+=", "-=", "*=", "/=", "%=");
  private static final PrimiExpr UNIT_STEP = new PrimiExpr.Literal(1L);

  private final AssignedNames assignedNames;
  private final PrimiScanner scanner;
  private boolean inLoop;
  private boolean needsSecondVersion;
  private boolean loopsOverRange;

  /** The offset of the latest minus sign that was taken as a prefix operator. */
  private int prefixMinus = -1;

  /**
   * The offsets of those that turned out to belong to a range's first bound, as in {@code -(n)..n}.
   */
  private final Set<Integer> signsOfBounds = new HashSet<>();

  /** The parser adds to {@code assignedNames} as it goes. */
  PrimiParser(Source source, AssignedNames assignedNames) {
    this(new PrimiScanner(source), assignedNames);
  }

  private PrimiParser(PrimiScanner scanner, AssignedNames assignedNames) {
    super(scanner, OPERATORS);
    this.scanner = scanner;
    this.assignedNames = assignedNames;
  }

  /**
   * The format version that the parsed script needs. Syntax that is mere sugar needs only the
   * first.
   */
  int formatVersion() {
    return needsSecondVersion || (loopsOverRange && assignedNames.mayBeBuiltin(PrimiLowering.RANGE))
        ? Program.SECOND_VERSION
        : Program.FIRST_VERSION;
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
        case "return" -> returnStatement();
        case "function" -> peekSecond().is("(") ? expressionStatement() : definition();
        default -> expressionStatement();
      };
    } catch (SyntaxError error) {
      throw stoppedAtClassicSyntax(first) ? error.withHint(PrimiRuntime.CLASSIC_HINT) : error;
    }
  }

  /** Whether a statement failed on {@code echo} or {@code foreach}. */
  private static boolean stoppedAtClassicSyntax(Token first) {
    return first.is(Kind.NAME) && PrimiRuntime.isClassicKeyword(first.text());
  }

  @Override
  protected boolean continuesStatement(Token word) {
    return word.is("else") || (word.text().equals("on") && tokenAfter(word).is(Kind.NAME));
  }

  private PrimiStmt whileLoop() {
    int at = advance().start();
    return new PrimiStmt.While(parenthesized(), body(true), at);
  }

  private PrimiStmt forLoop() {
    int at = advance().start();
    expect("(");
    String first = declaredName("a loop variable").name();
    String second = accept(",") ? declaredName("a loop variable").name() : null;
    expectWord("in");
    PrimiExpr items = expression();
    expect(")");
    needsSecondVersion |= second != null;
    loopsOverRange |= PrimiLowering.callsRange(items);
    return second == null
        ? new PrimiStmt.For(null, first, items, body(true), at)
        : new PrimiStmt.For(first, second, items, body(true), at);
  }

  private PrimiExpr.Name declaredName(String what) {
    PrimiExpr.Name name = name(what);
    assignedNames.addVariable(name.name());
    return name;
  }

  private PrimiStmt tryStatement() {
    advance();
    List<PrimiStmt> body = block();
    expectWord("on");
    expectWord("error");
    PrimiExpr.Name message = null;
    if (accept("(")) {
      message = declaredName("a name for the message");
      expect(")");
      needsSecondVersion = true;
    }
    return new PrimiStmt.Try(body, message, block());
  }

  private PrimiStmt jump() {
    Token keyword = advance();
    if (!inLoop) {
      diagnostics.report(keyword.start(), "Cannot '" + keyword.text() + "' outside a loop");
    }
    endStatement();
    return new PrimiStmt.Jump(keyword.is("break"));
  }

  private PrimiStmt definition() {
    int at = advance().start();
    String name = name("a function name").name();
    assignedNames.addFunction(name);
    return new PrimiStmt.Define(function(name, parameters(), at));
  }

  private PrimiExpr.Function function(String name, List<String> parameters, int at) {
    addParameters(parameters);
    return new PrimiExpr.Function(name, parameters, body(false), at);
  }

  /** Reads from the arrow on. The body is a block, or an expression whose value is returned. */
  private PrimiExpr.Function arrowFunction(List<String> parameters, int at) {
    expect("=>");
    if (at("{")) {
      return function("", parameters, at);
    }
    addParameters(parameters);
    return new PrimiExpr.Function("", parameters, List.of(new PrimiStmt.Return(expression())), at);
  }

  private void addParameters(List<String> parameters) {
    for (String parameter : parameters) {
      assignedNames.addVariable(parameter);
    }
  }

  private List<PrimiStmt> body(boolean mayJump) {
    boolean wasInLoop = inLoop;
    inLoop = mayJump;
    try {
      return block();
    } finally {
      inLoop = wasInLoop;
    }
  }

  // Operands

  @Override
  protected PrimiExpr operand() {
    int at = peek().start();
    if (at(Kind.NAME) && peekSecond().is("=>")) {
      return arrowFunction(List.of(advance().text()), at);
    }
    if (at(Kind.NAME) || at(Kind.NUMBER) || at("-")) {
      PrimiExpr first = bound();
      return atRange() ? range(first) : first;
    }
    if (at(Kind.STRING)) {
      return string();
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
      return arrowFunction(parameters(), at);
    }
    return at("(") ? groupOrRange() : commonOperand();
  }

  private PrimiExpr groupOrRange() {
    Token sign = previous();
    boolean signed = sign.is("-") && sign.start() == prefixMinus;
    PrimiExpr group = commonOperand();
    if (!atRange()) {
      return group;
    } else if (!signed) {
      return range(group);
    }
    signsOfBounds.add(sign.start());
    return range(new PrimiExpr.Unary(UnaryOperator.NEGATE, group, sign.start()));
  }

  private PrimiExpr string() {
    if (!PrimiScanner.precedesInsertion(peek())) {
      return new PrimiExpr.Literal(advance().text());
    }
    try {
      return template();
    } catch (SyntaxError error) {
      // Scanning cannot resume in the middle of a string.
      throw fatal(error);
    }
  }

  /** Reads a string with insertions as concatenations. The first part is always a string. */
  private PrimiExpr template() {
    needsSecondVersion = true;
    int openingQuote = peek().start() + 1;
    PrimiExpr joined = new PrimiExpr.Literal(peek().text());
    while (PrimiScanner.precedesInsertion(peek())) {
      advance();
      int at = expect("{").start();
      ignoreLineBreaks();
      joined = new PrimiExpr.Binary(BinaryOperator.CONCAT, joined, expression(), at);
      if (!at("}")) {
        throw expected("'}'").withHint("an insertion is one expression; write {{ for a brace");
      }
      advance(() -> scanner.templateText(openingQuote));
      if (!peek().text().isEmpty()) {
        joined =
            new PrimiExpr.Binary(
                BinaryOperator.CONCAT, joined, new PrimiExpr.Literal(peek().text()), at);
      }
      link();
      link();
    }
    advance();
    return joined;
  }

  @Override
  protected void skipToken() {
    if (PrimiScanner.precedesInsertion(peek())) {
      string();
    } else {
      super.skipToken();
    }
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

  /** A number, a name or an expression in parentheses, with an optional minus sign. */
  private PrimiExpr bound() {
    if (at(Kind.NUMBER) || (at("-") && peekSecond().is(Kind.NUMBER))) {
      return number();
    }
    int at = peek().start();
    boolean negated = accept("-");
    PrimiExpr value = at("(") ? commonOperand() : name("a number, a name or '('");
    return negated ? new PrimiExpr.Unary(UnaryOperator.NEGATE, value, at) : value;
  }

  private boolean atRange() {
    return at("..") && !atLineBreak();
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
    prefixMinus = operator.start();
    Token next = peekSecond();
    return !(next.is(Kind.NUMBER) || (next.is(Kind.NAME) && tokenAfter(next).is("..")));
  }

  @Override
  protected boolean continuesExpression(Token operator) {
    boolean followsFunction = previous().is("}");
    boolean canStartStatement =
        operator.is("(") || operator.is("[") || operator.is("if") || operator.is(Kind.NAME);
    return !followsFunction && !(canStartStatement && atLineBreak());
  }

  @Override
  protected boolean allowsKeysAfterAppend() {
    return true;
  }

  @Override
  protected PrimiExpr prefix(Token operator, PrimiExpr operand) {
    if (signsOfBounds.remove(operator.start())) {
      return operand;
    }
    UnaryOperator unary = operator.is("!") ? UnaryOperator.NOT : UnaryOperator.NEGATE;
    return new PrimiExpr.Unary(unary, notFunction(operand), operator.start());
  }

  @Override
  protected PrimiExpr infix(PrimiExpr left, Token operator, PrimiExpr right) {
    if (ASSIGNMENTS.contains(operator.text())) {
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
      case "??" -> {
        needsSecondVersion = true;
        yield new PrimiExpr.Coalesce(left, operand, at);
      }
      default -> {
        refuseChain(isTest(left), operator);
        yield new PrimiExpr.Comparison(binaryOperator(operator), left, operand, at);
      }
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
      case "." -> afterDot(left);
      case "if" -> conditional(left, operator);
      default -> test(left, operator);
    };
  }

  private PrimiExpr afterDot(PrimiExpr subject) {
    if (!peek().isWord()) {
      throw expected("the name of a field or function");
    }
    Token name = advance();
    if (at("(")) {
      return chainedCall(subject, name);
    }
    needsSecondVersion = true;
    PrimiExpr key = new PrimiExpr.Literal(name.text());
    return new PrimiExpr.Index(
        subject, new PrimiExpr.Subscript(key, /* isField= */ true, name.start()));
  }

  /** Reads the rest of {@code in}, {@code not in}, {@code is} or {@code is not}. */
  private PrimiExpr test(PrimiExpr left, Token word) {
    refuseChain(isTest(left) || left instanceof PrimiExpr.Comparison, word);
    needsSecondVersion = true;
    if (!word.text().equals("is")) {
      boolean negated = word.text().equals("not");
      if (negated) {
        expectWord("in");
      }
      return new PrimiExpr.Membership(
          left, notFunction(expressionTighterThan("in")), negated, word.start());
    }
    boolean negated = at(Kind.NAME) && peek().text().equals("not");
    if (negated) {
      advance();
    }
    if (!at("null")) {
      throw expected("'null'").withHint("'is' tests only for null; to compare, write '==' or '!='");
    }
    if (!(expressionTighterThan("is") instanceof PrimiExpr.Literal)) {
      throw error(word, "a test for null needs parentheses to be an operand");
    }
    return new PrimiExpr.NullTest(left, negated, word.start());
  }

  private static boolean isTest(PrimiExpr expression) {
    return expression instanceof PrimiExpr.Membership || expression instanceof PrimiExpr.NullTest;
  }

  private void refuseChain(boolean isChain, Token operator) {
    if (isChain) {
      throw error(operator, describe(operator) + " cannot be chained with the operator before it")
          .withHint("join the two tests with 'and', or put one in parentheses");
    }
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
