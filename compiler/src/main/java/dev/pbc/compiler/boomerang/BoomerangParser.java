package dev.pbc.compiler.boomerang;

import dev.pbc.compiler.syntax.LineBreaks;
import dev.pbc.compiler.syntax.Operators;
import dev.pbc.compiler.syntax.Parser;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.source.Source;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The grammar of Boomerang. */
final class BoomerangParser extends Parser<Expression, Expression> {
  private static final Operators OPERATORS =
      Operators.loosestFirst()
          .left("and or xor in")
          .left("== != < <= > >=")
          .left("@")
          .left("<-")
          .left("+ -")
          .left("* / %")
          .left("**")
          .postfix("!")
          .prefix("- + not **")
          .postfix("++ --")
          .build();

  /** The names assigned so far in the innermost function or loop. */
  private Set<String> assigned = new LinkedHashSet<>();

  BoomerangParser(Source source) {
    super(new BoomerangScanner(source), OPERATORS, LineBreaks.IGNORED);
  }

  @Override
  protected boolean allowsEmptyStatements() {
    return false;
  }

  @Override
  protected Expression statement() {
    Expression expression = expression();
    if (at("(")) {
      throw expected("';'").withHint("a function is called with '<-', as in f <- (1, 2)");
    }
    expect(";");
    return expression;
  }

  @Override
  protected Expression operand() {
    if (at(Kind.NUMBER)) {
      return new Expression.Literal(advance().value());
    }
    if (at(Kind.STRING)) {
      return new Expression.Literal(advance().text());
    }
    if (at(Kind.NAME)) {
      return nameOrAssignment();
    }
    return switch (peek().isFixed() ? peek().text() : "") {
      case "true", "false" -> new Expression.Literal(advance().is("true"));
      case "(" -> groupOrList();
      case "func" -> function();
      case "when" -> when();
      case "for" -> forLoop();
      default -> throw expected("an expression");
    };
  }

  /** {@code NAME [ "=" expr ]} */
  private Expression nameOrAssignment() {
    Token name = advance();
    if (!accept("=")) {
      return new Expression.Name(name.text(), name.start());
    }
    assigned.add(name.text());
    return new Expression.Assignment(name.text(), expression());
  }

  /** {@code "(" expr ")"} groups; with a comma, or with nothing inside, it is a list. */
  private Expression groupOrList() {
    int at = advance().start();
    List<Expression> elements = new ArrayList<>();
    for (boolean more = !accept(")"); more; more = nextItem(")")) {
      Expression element = expression();
      if (elements.isEmpty() && accept(")")) {
        return element;
      }
      elements.add(element);
    }
    return new Expression.ListLiteral(elements, at);
  }

  /** {@code "func" [ NAME { "," NAME } [ "," ] ] ":" expr} */
  private Expression function() {
    int at = advance().start();
    List<String> parameters = new ArrayList<>();
    for (Token parameter : names(":", "a parameter name")) {
      parameters.add(parameter.text());
    }
    Set<String> outer = openScope();
    Expression body = expression();
    return new Expression.Function(parameters, closeScope(outer), body, at);
  }

  /** {@code "for" NAME "in" expr [ "if" expr ] ":" expr} */
  private Expression forLoop() {
    int at = advance().start();
    String variable = expect(Kind.NAME, "a variable name").text();
    expect("in");
    Expression list = expression();
    Set<String> outer = openScope();
    Expression filter = accept("if") ? expression() : null;
    expect(":");
    Expression body = expression();
    return new Expression.For(variable, list, closeScope(outer), filter, body, at);
  }

  // After a syntax error the tree is dropped, so a scope that it leaves open does no harm.
  private Set<String> openScope() {
    Set<String> outer = assigned;
    assigned = new LinkedHashSet<>();
    return outer;
  }

  private Set<String> closeScope(Set<String> outer) {
    Set<String> inner = assigned;
    assigned = outer;
    return inner;
  }

  /** A {@code when} right after {@code else:} is read in a loop: it is a chain, not nesting. */
  private Expression when() {
    List<Head> heads = new ArrayList<>();
    do {
      heads.add(head());
    } while (at("when"));
    Expression result = expression();
    for (int index = heads.size() - 1; index >= 0; index--) {
      Head head = heads.get(index);
      result = new Expression.When(head.subject(), head.arms(), result, head.at());
      link();
    }
    return result;
  }

  /** All of a {@code when} but its last result. */
  private record Head(@Nullable Expression subject, List<Expression.Arm> arms, int at) {}

  /** {@code "when" [ expr ] ":" arm+ "else" ":"}; with a subject, each arm starts with "is". */
  private Head head() {
    int at = advance().start();
    Expression subject = at(":") ? null : expression();
    expect(":");
    List<Expression.Arm> arms = new ArrayList<>();
    do {
      if (subject != null) {
        expect("is");
      }
      int testAt = peek().start();
      Expression test = expression();
      expect(":");
      arms.add(new Expression.Arm(test, expression(), testAt));
      if (at(";") || at(")") || at(",") || at(Kind.END)) {
        throw expected("'else'").withHint("every 'when' ends with an 'else:' arm");
      }
    } while (!accept("else"));
    expect(":");
    return new Head(subject, arms, at);
  }

  @Override
  protected Expression prefix(Token operator, Expression operand) {
    return new Expression.Unary(operator.text(), operand, operator.start());
  }

  @Override
  protected Expression postfix(Expression operand, Token operator) {
    return new Expression.Unary(operator.text(), operand, operator.start());
  }

  @Override
  protected Expression infix(Expression left, Token operator, Expression right) {
    return new Expression.Infix(left, operator.text(), right, operator.start());
  }
}
