package dev.pbc.compiler.miniphp;

import dev.pbc.compiler.syntax.LineBreaks;
import dev.pbc.compiler.syntax.Operators;
import dev.pbc.compiler.syntax.Parser;
import dev.pbc.compiler.syntax.SyntaxError;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.miniphp.Constants;
import dev.pbc.runtime.number.Arithmetic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lowest layer of the parser: operators, and the operands that hold no statements. */
abstract class OperandParser extends Parser<Expr, Expr> {
  /** Assignments are missing because they bind to the target before them, whatever precedes it. */
  static final Operators OPERATORS =
      Operators.loosestFirst()
          .prefix("throw")
          .left("or")
          .left("xor")
          .left("and")
          .prefix("print")
          .postfix("?")
          .right("??")
          .left("||")
          .left("&&")
          .left("|")
          .left("^")
          .left("&")
          .nonAssociative("== != <> === !== <=>")
          .nonAssociative("< <= > >=")
          .left(".")
          .left("<< >>")
          .left("+ -")
          .left("* / %")
          .prefix("!")
          .postfix("instanceof")
          .prefix("- + ~ (int) (float) (string) (bool) (array) (object)")
          .right("**")
          .build();

  final MiniPhpScanner scanner;

  OperandParser(MiniPhpScanner scanner) {
    super(scanner, OPERATORS, LineBreaks.IGNORED);
    this.scanner = scanner;
  }

  /** Reads a block, an {@code if}, a loop or a {@code try}, if one comes. */
  abstract @Nullable Expr control();

  abstract Expr closure();

  @Override
  protected final Expr infix(Expr left, Token operator, Expr right) {
    return new Expr.Infix(operator.text(), left, right, operator.start());
  }

  @Override
  protected final Expr prefix(Token operator, Expr operand) {
    if (operator.is("-")
        && operand instanceof Expr.Literal literal
        && Arithmetic.isNumber(literal.value())) {
      return new Expr.Literal(Arithmetic.negation(literal.value()));
    }
    return new Expr.Prefix(operator.text(), operand, operator.start());
  }

  @Override
  protected final Expr postfix(Expr left, Token operator) {
    if (operator.is("instanceof")) {
      return new Expr.InstanceOf(left, className(), operator.start());
    }
    Expr then = at(":") ? null : expression();
    expect(":");
    Expr otherwise = expressionTighterThan("?");
    if (at("?") && (then != null || !peekSecond().is(":"))) {
      throw error(peek(), "a chain of conditional operators needs parentheses")
          .withHint("write a ? b : (c ? d : e)");
    }
    return new Expr.Conditional(left, then, otherwise, operator.start());
  }

  @Override
  protected final Expr operand() {
    Expr control = control();
    if (control != null) {
      return control;
    }
    if (at("function") || at("fn")) {
      return closure();
    }
    if (at("++") || at("--")) {
      Token operator = advance();
      return new Expr.Step(target(), operator.is("++"), false, operator.start());
    }
    return withSuffixes(primary());
  }

  /** Reads the subscripts, members and calls after a primary, and then any assignment or step. */
  final Expr withSuffixes(Expr primary) {
    Expr operand = chain(primary);
    Token operator = peek();
    if (operand.isTarget() && (accept("++") || accept("--"))) {
      return new Expr.Step(operand, operator.is("++"), true, operator.start());
    }
    String text = operator.text();
    if (!operator.is(Kind.SYMBOL) || !text.endsWith("=") || OPERATORS.followsOperand(operator)) {
      return operand;
    }
    if (!operand.isTarget()) {
      throw operand instanceof Expr.ArrayLiteral array
          ? unsupported(array.at(), "destructuring an array")
          : error(operator, "only a variable, an element or a property can be assigned to");
    }
    advance();
    String combining = text.substring(0, text.length() - 1);
    return new Expr.Assign(operand, combining, expressionFrom("?"), operator.start());
  }

  final Expr target() {
    Token first = peek();
    Expr target = chain(primary());
    if (!target.isTarget()) {
      throw error(first, "expected a variable, an element or a property");
    }
    return target;
  }

  private Expr chain(Expr primary) {
    Expr operand = primary;
    while (true) {
      int at = peek().start();
      if (accept("[")) {
        Expr key = at("]") ? null : expression();
        expect("]");
        operand = new Expr.Index(operand, key, at);
      } else if (accept("->")) {
        operand = member(operand, at);
      } else if (at("(")) {
        operand = new Expr.ValueCall(operand, arguments(), at);
      } else {
        return operand;
      }
      link();
    }
  }

  private Expr member(Expr object, int at) {
    if (at(Kind.VARIABLE) || at("{")) {
      throw unsupported(peek().start(), "a computed property or method name ('->$x')");
    }
    String name = word("a property or method name");
    return at("(")
        ? new Expr.MethodCall(object, name, arguments(), at)
        : new Expr.Property(object, name, at);
  }

  private Expr primary() {
    Token token = peek();
    return switch (token.kind()) {
      case NUMBER -> new Expr.Literal(advance().value());
      case STRING -> string();
      case VARIABLE -> variable();
      case NAME -> {
        advance();
        yield at("(")
            ? new Expr.FunctionCall(token.text(), arguments(), token.start())
            : new Expr.ConstantName(token.text(), token.start());
      }
      default -> fixedPrimary(token.text(), token.start());
    };
  }

  private Expr fixedPrimary(String opener, int at) {
    return switch (opener) {
      case "(" -> parenthesized();
      case "true", "false" -> new Expr.Literal(advance().is("true"));
      case "null" -> {
        advance();
        yield Expr.Literal.NULL;
      }
      case "[" -> {
        advance();
        yield array("]", at);
      }
      case "array" -> {
        advance();
        expect("(");
        yield array(")", at);
      }
      case "new" -> {
        advance();
        yield new Expr.New(className(), at("(") ? arguments() : Expr.Arguments.NONE, at);
      }
      case "parent" -> {
        advance();
        expect("::");
        yield new Expr.ParentCall(word("a method name"), arguments(), at);
      }
      case "isset" -> new Expr.Isset(targetsAfterKeyword(), at);
      case "empty" -> {
        advance();
        yield new Expr.Prefix("empty", parenthesized(), at);
      }
      case "class" -> throw unsupported(at, Unsupported.NESTED_DECLARATION);
      default -> throw expected("an expression");
    };
  }

  final List<Expr> targetsAfterKeyword() {
    advance();
    expect("(");
    return list(")", this::target);
  }

  private Expr array(String closer, int at) {
    List<Expr.Pair> pairs = new ArrayList<>();
    for (boolean more = !accept(closer); more; more = nextItem(closer)) {
      int start = peek().start();
      Expr first = expression();
      pairs.add(
          accept("=>")
              ? new Expr.Pair(first, expression(), start)
              : new Expr.Pair(null, first, start));
    }
    return new Expr.ArrayLiteral(pairs, at);
  }

  private Expr.Arguments arguments() {
    expect("(");
    List<Expr> values = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (boolean more = !accept(")"); more; more = nextItem(")")) {
      if (peek().isWord() && peekSecond().is(":")) {
        names.add(word("a label"));
        advance();
      } else if (!names.isEmpty()) {
        diagnostics.report(peek().start(), "Cannot use positional argument after named argument");
      }
      values.add(expression());
    }
    return new Expr.Arguments(values, names);
  }

  // Strings

  private Expr string() {
    if (!MiniPhpScanner.precedesInsertion(peek())) {
      return new Expr.Literal(advance().text());
    }
    try {
      return template();
    } catch (SyntaxError error) {
      // Scanning cannot resume in the middle of a string.
      throw fatal(explained(error));
    }
  }

  /** Builds a chain of concatenations. It starts with a string, if only an empty one. */
  private Expr template() {
    int opener = peek().start();
    Expr joined = new Expr.Literal(peek().text());
    while (MiniPhpScanner.precedesInsertion(peek())) {
      advance(scanner::insertion);
      int at = peek().start();
      Expr inserted = at(Kind.VARIABLE) ? (Expr) peek().value() : bracedInsertion();
      joined = new Expr.Infix(".", joined, inserted, at);
      advance(() -> scanner.templateText(opener));
      if (!peek().text().isEmpty()) {
        joined = new Expr.Infix(".", joined, new Expr.Literal(peek().text()), at);
      }
      link();
    }
    advance();
    return joined;
  }

  /** Stops at the closing brace, since what follows that is text. */
  private Expr bracedInsertion() {
    advance();
    if (at(Kind.NAME) && peekSecond().is("}") && Constants.valueOf(peek().text()) == null) {
      Token name = advance();
      return new Expr.Var("$" + name.text(), name.start());
    }
    Expr inserted = expression();
    if (!at("}")) {
      throw expected("'}'");
    }
    return inserted;
  }

  @Override
  protected final void skipToken() {
    if (MiniPhpScanner.precedesInsertion(peek())) {
      string();
    } else {
      super.skipToken();
    }
  }

  // Names and errors

  final Expr.Var variable() {
    Token token = expect(Kind.VARIABLE, "a variable");
    return new Expr.Var(token.text(), token.start());
  }

  final String className() {
    if (at("class")) {
      throw unsupported(peek().start(), Unsupported.NESTED_DECLARATION);
    }
    return expect(Kind.NAME, "a class name").text();
  }

  /** Reads a name where a keyword is one too. */
  final String word(String what) {
    if (!peek().isWord()) {
      throw expected(what);
    }
    return spelling(advance());
  }

  final SyntaxError unsupported(int at, String feature) {
    return error(at, Unsupported.message(feature));
  }

  /** Rewords an error at the coming token if that belongs to a part of PHP that is left out. */
  final SyntaxError explained(SyntaxError error) {
    String feature = error.offset() == peek().start() ? Unsupported.featureOf(peek()) : null;
    return feature == null ? error : unsupported(error.offset(), feature);
  }
}
