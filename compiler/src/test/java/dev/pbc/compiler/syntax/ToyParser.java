package dev.pbc.compiler.syntax;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** A small language that uses every part of the base classes. Its trees print as S-expressions. */
final class ToyParser extends Parser<Object, Object> {
  private static final PrecedenceTable OPERATORS =
      PrecedenceTable.loosestFirst()
          .right("=")
          .left("or")
          .nonAssociative("< <=")
          .left("+ -")
          .left("* /")
          .prefix("-")
          .right("**")
          .postfix("! (")
          .build();

  private final ToyScanner scanner;

  private record Node(String head, List<?> parts) {
    @Override
    public String toString() {
      return parts.stream()
          .map(part -> " " + part)
          .collect(Collectors.joining("", "(" + head, ")"));
    }
  }

  private ToyParser(ToyScanner scanner, LineBreaks lineBreaks) {
    super(scanner, OPERATORS, lineBreaks);
    this.scanner = scanner;
  }

  static List<Object> parse(String text, LineBreaks lineBreaks) {
    return new ToyParser(new ToyScanner(new Source("toy", text)), lineBreaks).program();
  }

  static String tree(String text) {
    return parse(text, LineBreaks.COUNT).stream()
        .map(Objects::toString)
        .collect(Collectors.joining("; "));
  }

  static CompileError refusal(String text) {
    return assertThrows(CompileError.class, () -> parse(text, LineBreaks.COUNT));
  }

  @Override
  protected Object statement() {
    if (accept("if")) {
      List<Object> parts = new ArrayList<>(List.of(expression(), new Node("do", block())));
      if (accept("else")) {
        parts.add(new Node("do", block()));
      }
      return new Node("if", parts);
    }
    Object value = expression();
    endStatement();
    return value;
  }

  @Override
  protected Object operand() {
    if (at("(")) {
      return parenthesized();
    }
    if (accept("[")) {
      return new Node("list", expressions("]"));
    }
    if (accept("{")) {
      ignoreLineBreaks();
      return new Node("set", list("}", this::expression));
    }
    if (at("`")) {
      try {
        return template();
      } catch (SyntaxError error) {
        throw fatal(error);
      }
    }
    if (at("/")) {
      rescan(scanner::regex);
      return "<" + advance().text() + ">";
    }
    if (at(Kind.NUMBER)) {
      return advance().value();
    }
    if (at(Kind.STRING)) {
      return "'" + advance().text() + "'";
    }
    Token name = expect(Kind.NAME, "an expression");
    return accept("=>") ? new Node("fn " + name.text(), block()) : name.text();
  }

  private Object template() {
    List<Object> parts = new ArrayList<>();
    for (advance(scanner::templatePart); !accept("`"); advance(scanner::templatePart)) {
      if (accept("{")) {
        parts.add(expression());
        if (!at("}")) {
          throw expected("'}'");
        }
      } else {
        parts.add("'" + peek().text() + "'");
      }
    }
    return new Node("join", parts);
  }

  @Override
  protected Object prefix(Token operator, Object operand) {
    return new Node(operator.text(), List.of(operand));
  }

  @Override
  protected Object infix(Object left, Token operator, Object right) {
    return new Node(operator.text(), List.of(left, right));
  }

  @Override
  protected Object postfix(Object left, Token operator) {
    return operator.is("(")
        ? new Node("call", List.of(left, expressions(")")))
        : new Node("!", List.of(left));
  }

  @Override
  protected Object marker(int at) {
    return "marker";
  }
}
