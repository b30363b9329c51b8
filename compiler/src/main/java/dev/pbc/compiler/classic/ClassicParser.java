package dev.pbc.compiler.classic;

import dev.pbc.compiler.primi.DialectParser;
import dev.pbc.compiler.primi.Expr;
import dev.pbc.compiler.primi.Stmt;
import dev.pbc.compiler.syntax.Operators;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.number.NumberParser;

/** The grammar of Primi Classic. */
final class ClassicParser extends DialectParser {
  private static final Operators OPERATORS =
      Operators.loosestFirst()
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
  protected Stmt statement() {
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

  private Stmt whileLoop() {
    int at = advance().start();
    return new Stmt.While(parenthesized(), block(), at);
  }

  private Stmt foreachLoop() {
    int at = advance().start();
    expect("(");
    Expr items = expression();
    expectWord("as");
    String variable = name("a loop variable").name();
    expect(")");
    return new Stmt.For(variable, items, block(), at);
  }

  private Stmt definition() {
    int at = advance().start();
    String name = name("a function name").name();
    return new Stmt.Define(new Expr.Function(name, parameters(), block(), at));
  }

  private Stmt echo() {
    Token keyword = advance();
    if (atLineBreak()) {
      throw error(keyword, "'echo' needs a value on the same line");
    }
    Expr value = expression();
    endStatement();
    return new Stmt.Echo(value, keyword.start());
  }

  /** Recovery must not take the inside of a regex for brackets or quotes. */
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
  protected Expr operand() {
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
      return new Expr.Increment(operator, name("a variable"), true);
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
  private static Expr string(String text) {
    Object number = text.startsWith("-") ? null : NumberParser.plainDecimal(text);
    return new Expr.Literal(number == null ? text : number);
  }

  private Expr named() {
    Expr.Name name = name("a name");
    if (atLineBreak()) {
      return name;
    }
    if (accept("(")) {
      return new Expr.Call(name, expressions(")"), name.at());
    }
    return atIncrement() ? new Expr.Increment(increment(), name, false) : name;
  }

  /** Whether {@code ++} or {@code --} comes next. In {@code a--1} the second sign is a number's. */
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
  protected Expr infix(Expr left, Token operator, Expr right) {
    return operator.is("=")
        ? assignment(left, operator, right)
        : new Expr.Binary(binaryOperator(operator), left, right, operator.start());
  }

  @Override
  protected Expr postfix(Expr left, Token operator) {
    return operator.is("[")
        ? index(left, operator)
        : chainedCall(left, expect(Kind.NAME, "a method name"));
  }
}
