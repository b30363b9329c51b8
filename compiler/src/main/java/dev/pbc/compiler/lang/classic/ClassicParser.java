package dev.pbc.compiler.lang.classic;

import dev.pbc.compiler.lang.primi.DialectParser;
import dev.pbc.compiler.lang.primi.PrimiExpr;
import dev.pbc.compiler.lang.primi.PrimiStmt;
import dev.pbc.compiler.syntax.PrecedenceTable;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.NumberParser;

/** The grammar of Primi Classic. */
final class ClassicParser extends DialectParser {
  private static final PrecedenceTable OPERATORS =
      PrecedenceTable.loosestFirst()
          .right("=")
          .nonAssociative("== != < <= > >=")
          .left("+ -")
          .left("* /")
          .postfix("[ .")
          .build();

  private final ClassicScanner scanner;

  ClassicParser(ClassicScanner scanner) {
    super(scanner, OPERATORS);
    this.scanner = scanner;
  }

  // Statements

  @Override
  protected PrimiStmt statement() {
    return switch (at(Kind.KEYWORD) ? peek().text() : "") {
      case "if" -> ifStatement();
      case "while" -> whileLoop();
      case "foreach" -> foreachLoop();
      case "function" -> definition();
      case "echo" -> echo();
      case "return" -> returnStatement();
      default -> expressionStatement();
    };
  }

  private PrimiStmt whileLoop() {
    int at = advance().start();
    return new PrimiStmt.While(parenthesized(), block(), at);
  }

  private PrimiStmt foreachLoop() {
    int at = advance().start();
    expect("(");
    PrimiExpr items = expression();
    expectWord("as");
    String variable = name("a loop variable").name();
    expect(")");
    return new PrimiStmt.For(null, variable, items, block(), at);
  }

  private PrimiStmt definition() {
    int at = advance().start();
    String name = name("a function name").name();
    return new PrimiStmt.Define(new PrimiExpr.Function(name, parameters(), block(), at));
  }

  private PrimiStmt echo() {
    Token keyword = advance();
    if (atLineBreak()) {
      throw error(keyword, "'echo' needs a value on the same line");
    }
    PrimiExpr value = expression();
    endStatement();
    return new PrimiStmt.Echo(value, keyword.start());
  }

  /** Error recovery skips a regex as one token, so that its brackets and quotes do not count. */
  @Override
  protected void skipToken() {
    Token last = previous();
    boolean followsOperand =
        !last.isFixed() || last.is(")") || last.is("]") || last.is("true") || last.is("false");
    if (at("/") && !followsOperand) {
      rescan(scanner::regex);
    }
    super.skipToken();
  }

  // Operands

  @Override
  protected PrimiExpr operand() {
    if (at(Kind.NAME)) {
      return named();
    }
    if (atNumber()) {
      return number();
    }
    if (at(Kind.STRING)) {
      return string(advance().text());
    }
    if (at("/")) {
      rescan(scanner::regex);
      return regex();
    }
    if (atIncrement()) {
      UnaryOperator operator = increment();
      return new PrimiExpr.Increment(operator, name("a variable"), true);
    }
    if (at("-")) {
      throw expected("an expression").withHint("there is no unary minus: write 0 - x");
    }
    return commonOperand();
  }

  /** Whether a number comes next, or a minus sign that touches one and so belongs to it. */
  private boolean atNumber() {
    return at(Kind.NUMBER) || (at("-") && peekSecond().is(Kind.NUMBER) && atTouchingPair());
  }

  /** A string literal of digits is a number. */
  private PrimiExpr string(String text) {
    if (text.startsWith("-") || !NumberParser.isPlain(text)) {
      return new PrimiExpr.Literal(text);
    }
    try {
      return new PrimiExpr.Literal(NumberParser.literal(text, source.numbers()));
    } catch (ScriptError tooLarge) {
      throw error(previous(), "Number overflow");
    }
  }

  private PrimiExpr named() {
    PrimiExpr.Name name = name("a name");
    if (atLineBreak()) {
      return name;
    }
    if (accept("(")) {
      return called(name.at(), new PrimiExpr.Call(name, expressions(")"), name.at()));
    }
    return atIncrement() ? new PrimiExpr.Increment(increment(), name, false) : name;
  }

  /** Whether {@code ++} or {@code --} is next. In {@code a--1} the second minus is a sign. */
  private boolean atIncrement() {
    if (!(at("+") || at("-")) || !peekSecond().is(peek().text()) || !atTouchingPair()) {
      return false;
    }
    Token after = tokenAfter(peekSecond());
    return !(at("-") && after.is(Kind.NUMBER) && peekSecond().touches(after));
  }

  private UnaryOperator increment() {
    advance();
    return advance().is("+") ? UnaryOperator.INCREMENT : UnaryOperator.DECREMENT;
  }

  // Operators

  @Override
  protected boolean allowsKeysAfterAppend() {
    return false;
  }

  @Override
  protected PrimiExpr infix(PrimiExpr left, Token operator, PrimiExpr right) {
    return operator.is("=")
        ? assignment(left, operator, right)
        : new PrimiExpr.Binary(binaryOperator(operator), left, right, operator.start());
  }

  @Override
  protected PrimiExpr postfix(PrimiExpr left, Token operator) {
    return operator.is("[")
        ? index(left, operator)
        : chainedCall(left, expect(Kind.NAME, "a method name"));
  }
}
