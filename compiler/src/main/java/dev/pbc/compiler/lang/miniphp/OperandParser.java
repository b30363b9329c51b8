package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.syntax.LineBreaks;
import dev.pbc.compiler.syntax.Parser;
import dev.pbc.compiler.syntax.PrecedenceTable;
import dev.pbc.compiler.syntax.SyntaxError;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.lang.miniphp.PhpConstants;
import dev.pbc.runtime.lib.number.Arithmetic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lowest layer of the parser: operators, and the operands that hold no statements. */
abstract class OperandParser extends Parser<PhpExpr, PhpExpr> {
  /**
   * Assignments are not in the table. An assignment binds to the target just before it, whatever
   * operator precedes that target.
   */
  static final PrecedenceTable OPERATORS =
      PrecedenceTable.loosestFirst()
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
  abstract @Nullable PhpExpr control();

  abstract PhpExpr closure();

  @Override
  protected final PhpExpr infix(PhpExpr left, Token operator, PhpExpr right) {
    return new PhpExpr.Infix(operator.text(), left, right, operator.start());
  }

  @Override
  protected final PhpExpr prefix(Token operator, PhpExpr operand) {
    if (operator.is("-")
        && operand instanceof PhpExpr.Literal literal
        && Arithmetic.isNumber(literal.value())) {
      return new PhpExpr.Literal(Arithmetic.negatedLiteral(literal.value()));
    }
    return new PhpExpr.Prefix(operator.text(), operand, operator.start());
  }

  @Override
  protected final PhpExpr postfix(PhpExpr left, Token operator) {
    if (operator.is("instanceof")) {
      return new PhpExpr.InstanceOf(left, className(), operator.start());
    }
    PhpExpr then = at(":") ? null : expression();
    expect(":");
    PhpExpr otherwise = expressionTighterThan("?");
    if (at("?") && (then != null || !peekSecond().is(":"))) {
      throw error(peek(), "a chain of conditional operators needs parentheses")
          .withHint("write a ? b : (c ? d : e)");
    }
    return new PhpExpr.Conditional(left, then, otherwise, operator.start());
  }

  @Override
  protected final PhpExpr operand() {
    PhpExpr control = control();
    if (control != null) {
      return control;
    }
    if (at("function") || at("fn")) {
      return closure();
    }
    if (at("++") || at("--")) {
      Token operator = advance();
      return new PhpExpr.Step(target(), operator.is("++"), false, operator.start());
    }
    return withSuffixes(peek().start(), primary());
  }

  /** Reads the subscripts, members and calls after a primary, and then any assignment or step. */
  final PhpExpr withSuffixes(int start, PhpExpr primary) {
    PhpExpr operand = chain(start, primary);
    Token operator = peek();
    if (operand.isTarget() && (accept("++") || accept("--"))) {
      return new PhpExpr.Step(operand, operator.is("++"), true, operator.start());
    }
    String text = operator.text();
    if (!operator.is(Kind.SYMBOL) || !text.endsWith("=") || OPERATORS.followsOperand(operator)) {
      return operand;
    }
    if (!operand.isTarget()) {
      throw operand instanceof PhpExpr.ArrayLiteral array
          ? unsupported(array.at(), "destructuring an array")
          : error(operator, "only a variable, an element or a property can be assigned to");
    }
    advance();
    String combining = text.substring(0, text.length() - 1);
    return new PhpExpr.Assign(operand, combining, expressionFrom("?"), operator.start());
  }

  final PhpExpr target() {
    Token first = peek();
    PhpExpr target = chain(first.start(), primary());
    if (!target.isTarget()) {
      throw error(first, "expected a variable, an element or a property");
    }
    return target;
  }

  private PhpExpr chain(int start, PhpExpr primary) {
    PhpExpr operand =
        primary instanceof PhpExpr.FunctionCall ? called(start, primary) : spanning(start, primary);
    while (true) {
      Token operator = peek();
      int at = operator.start();
      if (accept("[")) {
        PhpExpr key = at("]") ? null : expression();
        expect("]");
        operand = new PhpExpr.Index(operand, key, at);
      } else if (accept("->")) {
        operand = member(operand, at);
      } else if (at("(")) {
        operand = new PhpExpr.ValueCall(operand, arguments(), at);
      } else {
        return operand;
      }
      operand = operation(start, operator, operand);
      link();
    }
  }

  private PhpExpr member(PhpExpr object, int at) {
    if (at(Kind.VARIABLE) || at("{")) {
      throw unsupported(peek().start(), "a computed property or method name ('->$x')");
    }
    String name = word("a property or method name");
    return at("(")
        ? new PhpExpr.MethodCall(object, name, arguments(), at)
        : new PhpExpr.Property(object, name, at);
  }

  private PhpExpr primary() {
    Token token = peek();
    return switch (token.kind()) {
      case NUMBER -> new PhpExpr.Literal(advance().value());
      case STRING -> string();
      case VARIABLE -> variable();
      case NAME -> {
        advance();
        yield at("(")
            ? new PhpExpr.FunctionCall(token.text(), arguments(), token.start())
            : new PhpExpr.ConstantName(token.text(), token.start());
      }
      default -> fixedPrimary(token.text(), token.start());
    };
  }

  private PhpExpr fixedPrimary(String opener, int at) {
    return switch (opener) {
      case "(" -> parenthesized();
      case "true", "false" -> new PhpExpr.Literal(advance().is("true"));
      case "null" -> {
        advance();
        yield PhpExpr.Literal.NULL;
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
        yield new PhpExpr.New(className(), at("(") ? arguments() : PhpExpr.Arguments.NONE, at);
      }
      case "parent" -> {
        advance();
        expect("::");
        yield new PhpExpr.ParentCall(word("a method name"), arguments(), at);
      }
      case "isset" -> new PhpExpr.Isset(targetsAfterKeyword(), at);
      case "empty" -> {
        advance();
        yield new PhpExpr.Prefix("empty", parenthesized(), at);
      }
      case "class" -> throw unsupported(at, Unsupported.NESTED_DECLARATION);
      default -> throw expected("an expression");
    };
  }

  final List<PhpExpr> targetsAfterKeyword() {
    advance();
    expect("(");
    return list(")", this::target);
  }

  private PhpExpr array(String closer, int at) {
    List<PhpExpr.Pair> pairs = new ArrayList<>();
    for (boolean more = !accept(closer); more; more = nextItem(closer)) {
      int start = peek().start();
      PhpExpr first = expression();
      pairs.add(
          accept("=>")
              ? new PhpExpr.Pair(first, expression(), start)
              : new PhpExpr.Pair(null, first, start));
    }
    return new PhpExpr.ArrayLiteral(pairs, at);
  }

  private PhpExpr.Arguments arguments() {
    expect("(");
    List<PhpExpr> values = new ArrayList<>();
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
    return new PhpExpr.Arguments(values, names);
  }

  // Strings

  private PhpExpr string() {
    if (!MiniPhpScanner.precedesInsertion(peek())) {
      return new PhpExpr.Literal(advance().text());
    }
    try {
      return template();
    } catch (SyntaxError error) {
      // Scanning cannot resume in the middle of a string.
      throw fatal(explained(error));
    }
  }

  /** Reads a string with insertions as concatenations. The first part is always a string. */
  private PhpExpr template() {
    int opener = peek().start();
    PhpExpr joined = new PhpExpr.Literal(peek().text());
    while (MiniPhpScanner.precedesInsertion(peek())) {
      advance(scanner::insertion);
      int at = peek().start();
      PhpExpr inserted = at(Kind.VARIABLE) ? (PhpExpr) peek().value() : bracedInsertion();
      joined = new PhpExpr.Infix(".", joined, inserted, at);
      advance(() -> scanner.templateText(opener));
      if (!peek().text().isEmpty()) {
        joined = new PhpExpr.Infix(".", joined, new PhpExpr.Literal(peek().text()), at);
      }
      link();
    }
    advance();
    return joined;
  }

  /** Stops at the closing brace, since what follows that is text. */
  private PhpExpr bracedInsertion() {
    advance();
    if (at(Kind.NAME) && peekSecond().is("}") && PhpConstants.valueOf(peek().text()) == null) {
      Token name = advance();
      return new PhpExpr.Var("$" + name.text(), name.start());
    }
    PhpExpr inserted = expression();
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

  final PhpExpr.Var variable() {
    Token token = expect(Kind.VARIABLE, "a variable");
    return new PhpExpr.Var(token.text(), token.start());
  }

  final String className() {
    if (at("class")) {
      throw unsupported(peek().start(), Unsupported.NESTED_DECLARATION);
    }
    return expect(Kind.NAME, "a class name").text();
  }

  /** Reads a name, in a place where a keyword may be used as one. */
  final String word(String what) {
    if (!peek().isWord()) {
      throw expected(what);
    }
    return spelling(advance());
  }

  final SyntaxError unsupported(int at, String feature) {
    return error(at, Unsupported.message(feature));
  }

  /** Rewords an error if the next token belongs to a part of PHP that MiniPHP leaves out. */
  final SyntaxError explained(SyntaxError error) {
    String feature = error.offset() == peek().start() ? Unsupported.featureOf(peek()) : null;
    return feature == null ? error : unsupported(error.offset(), feature);
  }
}
