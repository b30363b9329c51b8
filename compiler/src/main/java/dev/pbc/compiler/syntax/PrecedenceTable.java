package dev.pbc.compiler.syntax;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A language's precedence table. Immutable. */
public final class PrecedenceTable {
  enum Form {
    PREFIX,
    LEFT,
    RIGHT,
    NON_ASSOCIATIVE,
    POSTFIX
  }

  /** A higher level binds tighter. */
  record Operator(Form form, int level) {}

  private final Map<String, Operator> beforeOperand;
  private final Map<String, Operator> afterOperand;

  private PrecedenceTable(Builder builder) {
    beforeOperand = new HashMap<>(builder.beforeOperand);
    afterOperand = new HashMap<>(builder.afterOperand);
  }

  public static Builder loosestFirst() {
    return new Builder();
  }

  /** Whether a token is an infix or postfix operator. */
  public boolean followsOperand(Token token) {
    return token.isFixed() && after(token) != null;
  }

  @Nullable Operator before(Token token) {
    return token.isFixed() ? beforeOperand.get(token.text()) : null;
  }

  @Nullable Operator after(Token token) {
    // Keywords are never names, so a name is found only if it was added as a contextual word.
    return token.isFixed() || token.is(Token.Kind.NAME) ? afterOperand.get(token.text()) : null;
  }

  int levelOf(String infixOrPostfix) {
    Operator operator = afterOperand.get(infixOrPostfix);
    if (operator == null) {
      throw new IllegalArgumentException("not an infix or postfix operator: " + infixOrPostfix);
    }
    return operator.level();
  }

  /** Each call adds a level, tighter than the last, of operators with spaces between them. */
  public static final class Builder {
    private final Map<String, Operator> beforeOperand = new HashMap<>();
    private final Map<String, Operator> afterOperand = new HashMap<>();
    private int level;

    private Builder() {}

    public Builder left(String operators) {
      return add(afterOperand, Form.LEFT, operators);
    }

    public Builder right(String operators) {
      return add(afterOperand, Form.RIGHT, operators);
    }

    /** Two of these in a row are a syntax error. */
    public Builder nonAssociative(String operators) {
      return add(afterOperand, Form.NON_ASSOCIATIVE, operators);
    }

    /** These may start any operand. Their own operand includes all tighter operators. */
    public Builder prefix(String operators) {
      return add(beforeOperand, Form.PREFIX, operators);
    }

    /**
     * These follow an operand. The parser reads whatever else belongs to one, such as the arguments
     * of a call or the branches of a conditional.
     */
    public Builder postfix(String operators) {
      return add(afterOperand, Form.POSTFIX, operators);
    }

    /**
     * Adds postfix operators to the last level. They are words that are not reserved, and so are
     * operators only after an operand.
     */
    public Builder contextual(String words) {
      level--;
      return postfix(words);
    }

    public PrecedenceTable build() {
      return new PrecedenceTable(this);
    }

    private Builder add(Map<String, Operator> table, Form form, String operators) {
      Operator operator = new Operator(form, ++level);
      for (String spelling : Vocabulary.split(operators)) {
        table.put(spelling, operator);
      }
      return this;
    }
  }
}
