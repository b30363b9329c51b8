package dev.pbc.compiler.lang.boomerang;

import dev.pbc.compiler.syntax.LineBreaks;
import dev.pbc.compiler.syntax.Parser;
import dev.pbc.compiler.syntax.PrecedenceTable;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.source.Source;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The grammar of Boomerang. */
final class BoomerangParser extends Parser<BoomerangExpr, BoomerangExpr> {
  private static final PrecedenceTable OPERATORS =
      PrecedenceTable.loosestFirst()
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
  protected BoomerangExpr statement() {
    BoomerangExpr expression = expression();
    if (at("(")) {
      throw expected("';'").withHint("a function is called with '<-', as in f <- (1, 2)");
    }
    expect(";");
    return expression;
  }

  @Override
  protected BoomerangExpr operand() {
    if (at(Kind.NUMBER)) {
      return new BoomerangExpr.Literal(advance().value());
    }
    if (at(Kind.STRING)) {
      return new BoomerangExpr.Literal(advance().text());
    }
    if (at(Kind.NAME)) {
      return nameOrAssignment();
    }
    return switch (peek().isFixed() ? peek().text() : "") {
      case "true", "false" -> new BoomerangExpr.Literal(advance().is("true"));
      case "(" -> groupOrList();
      case "func" -> function();
      case "when" -> when();
      case "for" -> forLoop();
      default -> throw expected("an expression");
    };
  }

  /** {@code NAME [ "=" expr ]} */
  private BoomerangExpr nameOrAssignment() {
    Token name = advance();
    if (!accept("=")) {
      return new BoomerangExpr.Name(name.text(), name.start());
    }
    assigned.add(name.text());
    return new BoomerangExpr.Assignment(name.text(), expression());
  }

  /** {@code "(" expr ")"} groups; with a comma, or with nothing inside, it is a list. */
  private BoomerangExpr groupOrList() {
    int at = advance().start();
    List<BoomerangExpr> elements = new ArrayList<>();
    for (boolean more = !accept(")"); more; more = nextItem(")")) {
      BoomerangExpr element = expression();
      if (elements.isEmpty() && accept(")")) {
        return element;
      }
      elements.add(element);
    }
    return new BoomerangExpr.ListLiteral(elements, at);
  }

  /** {@code "func" [ NAME { "," NAME } [ "," ] ] ":" expr} */
  private BoomerangExpr function() {
    int at = advance().start();
    List<String> parameters = new ArrayList<>();
    for (Token parameter : names(":", "a parameter name")) {
      parameters.add(parameter.text());
    }
    Set<String> outer = openScope();
    BoomerangExpr body = expression();
    return new BoomerangExpr.Function(parameters, closeScope(outer), body, at);
  }

  /** {@code "for" NAME "in" expr [ "if" expr ] ":" expr} */
  private BoomerangExpr forLoop() {
    int at = advance().start();
    String variable = expect(Kind.NAME, "a variable name").text();
    expect("in");
    BoomerangExpr list = expression();
    Set<String> outer = openScope();
    BoomerangExpr filter = accept("if") ? expression() : null;
    expect(":");
    BoomerangExpr body = expression();
    return new BoomerangExpr.For(variable, list, closeScope(outer), filter, body, at);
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

  /** {@code else: when} is read in a loop, so that a long chain does not count as nesting. */
  private BoomerangExpr when() {
    List<Head> heads = new ArrayList<>();
    do {
      heads.add(head());
    } while (at("when"));
    BoomerangExpr result = expression();
    for (int index = heads.size() - 1; index >= 0; index--) {
      Head head = heads.get(index);
      result = new BoomerangExpr.When(head.subject(), head.arms(), result, head.at());
      link();
    }
    return result;
  }

  /** All of a {@code when} but its last result. */
  private record Head(@Nullable BoomerangExpr subject, List<BoomerangExpr.Arm> arms, int at) {}

  /** {@code "when" [ expr ] ":" arm+ "else" ":"}; with a subject, each arm starts with "is". */
  private Head head() {
    int at = advance().start();
    BoomerangExpr subject = at(":") ? null : expression();
    expect(":");
    List<BoomerangExpr.Arm> arms = new ArrayList<>();
    do {
      if (subject != null) {
        expect("is");
      }
      int testAt = peek().start();
      BoomerangExpr test = expression();
      expect(":");
      arms.add(new BoomerangExpr.Arm(test, expression(), testAt));
      if (at(";") || at(")") || at(",") || at(Kind.END)) {
        throw expected("'else'").withHint("every 'when' ends with an 'else:' arm");
      }
    } while (!accept("else"));
    expect(":");
    return new Head(subject, arms, at);
  }

  @Override
  protected BoomerangExpr prefix(Token operator, BoomerangExpr operand) {
    return new BoomerangExpr.Unary(operator.text(), operand, operator.start());
  }

  @Override
  protected BoomerangExpr postfix(BoomerangExpr operand, Token operator) {
    return new BoomerangExpr.Unary(operator.text(), operand, operator.start());
  }

  @Override
  protected BoomerangExpr infix(BoomerangExpr left, Token operator, BoomerangExpr right) {
    return new BoomerangExpr.Infix(left, operator.text(), right, operator.start());
  }

  @Override
  protected BoomerangExpr marker(int at) {
    BoomerangExpr zero = new BoomerangExpr.Literal(0L);
    return new BoomerangExpr.Infix(zero, "+", zero, at);
  }
}
