package dev.pbc.compiler.syntax;

import dev.pbc.compiler.syntax.PrecedenceTable.Form;
import dev.pbc.compiler.syntax.PrecedenceTable.Operator;
import java.util.ArrayList;
import java.util.List;

/**
 * Parses expressions by precedence climbing over a {@link PrecedenceTable}. It also limits the
 * depth of the tree, so that this pass and the later ones can safely recurse.
 *
 * @param <E> the type of an expression's tree
 */
public abstract class ExpressionParser<E> extends TokenReader {
  /** The most links in a chain such as {@code a + b + c} or {@code a.f().g()}. */
  public static final int MAX_CHAIN = 200_000;

  private static final int LOOSEST = 0;
  static final int NO_EXPRESSION = -1;

  final PrecedenceTable operators;

  /** The number of open constructs that nest without a bracket. */
  int nesting;

  /** The bracket depth at which the innermost open expression began. */
  int expressionDepth = NO_EXPRESSION;

  /**
   * The most chain links on any path down the tree that is being built. If a chain starts with
   * another chain in brackets, the tree is as deep as both together, so their links are added up.
   */
  int links;

  ExpressionParser(Scanner scanner, PrecedenceTable operators, LineBreaks lineBreaks) {
    super(scanner, lineBreaks);
    this.operators = operators;
  }

  /** Reads an operand that starts with no prefix operator, or throws {@link #expected}. */
  protected abstract E operand();

  /** Builds the node for an infix operator. */
  protected abstract E infix(E left, Token operator, E right);

  /** Builds the node for a prefix operator, if the table has any. */
  protected E prefix(Token operator, E operand) {
    throw new IllegalStateException("no rule for prefix " + operator.text());
  }

  /** Reads what remains of a postfix operator, whose first token is consumed, and builds it. */
  protected E postfix(E left, Token operator) {
    throw new IllegalStateException("no rule for postfix " + operator.text());
  }

  /**
   * Whether the next token, which is in the table as a prefix operator, acts as one here. If not,
   * {@link #operand} reads it.
   */
  protected boolean startsPrefix(Token operator) {
    return true;
  }

  /** Whether the coming infix or postfix operator belongs to the expression before it. */
  protected boolean continuesExpression(Token operator) {
    return !atLineBreak();
  }

  /** Reads a whole expression. */
  public final E expression() {
    return subexpression(LOOSEST);
  }

  /** Reads an expression of this infix or postfix operator's level and tighter ones. */
  public final E expressionFrom(String operator) {
    return subexpression(operators.levelOf(operator));
  }

  /** Reads an expression of the levels tighter than this infix or postfix operator's. */
  public final E expressionTighterThan(String operator) {
    return subexpression(operators.levelOf(operator) + 1);
  }

  /** Reads the rest of a whole expression whose first operand has been read. */
  public final E continueExpression(E first) {
    return extend(
        first, extents == null ? 0 : extents.of(first, previous().start()).start(), LOOSEST);
  }

  /** Reads {@code ( expression )}. */
  public final E parenthesized() {
    expect("(");
    E inner = expression();
    expect(")");
    return inner;
  }

  /** Reads a comma list of expressions up to and including the closer. */
  public final List<E> expressions(String closer) {
    List<E> items = new ArrayList<>();
    for (boolean more = !accept(closer); more; more = nextItem(closer)) {
      items.add(expression());
    }
    return items;
  }

  /**
   * Opens a level of nesting. Brackets and expressions are counted automatically. This is for a
   * rule that recurses through neither, such as a body without braces. After an error, {@link
   * #leave} need not be called.
   */
  public final void enter() {
    if (++nesting > MAX_NESTING) {
      throw nestedTooDeeply();
    }
  }

  public final void leave() {
    nesting--;
  }

  /** Counts a link of a chain that a rule builds in a loop of its own, such as else-if. */
  public final void link() {
    if (++links > MAX_CHAIN) {
      throw fatal(
          error(previous(), "chain is too long: the limit is " + MAX_CHAIN + " operations")
              .withHint("split it into several statements"));
    }
  }

  /**
   * Reads an expression of this level or tighter. It counts as a level of nesting, unless a bracket
   * has been counted for it.
   */
  private E subexpression(int loosestLevel) {
    int outerDepth = expressionDepth;
    int outerNesting = nesting;
    expressionDepth = bracketDepth();
    if (expressionDepth == outerDepth) {
      enter();
    }
    E result = climb(loosestLevel);
    expressionDepth = outerDepth;
    nesting = outerNesting;
    return result;
  }

  private E climb(int loosestLevel) {
    int siblingLinks = links;
    links = 0;
    int start = peek().start();
    E result = extend(spanning(start, prefixed()), start, loosestLevel);
    links = Math.max(links, siblingLinks);
    return result;
  }

  private E prefixed() {
    Operator operator = operators.before(peek());
    if (operator == null || !startsPrefix(peek())) {
      return operand();
    }
    Token token = advance();
    return operation(token.start(), token, prefix(token, subexpression(operator.level() + 1)));
  }

  private E extend(E first, int start, int loosestLevel) {
    E left = first;
    int unchainableLevel = LOOSEST;
    while (true) {
      Operator operator = operators.after(peek());
      if (operator == null || operator.level() < loosestLevel || !continuesExpression(peek())) {
        return left;
      }
      int level = operator.level();
      if (level == unchainableLevel) {
        throw error(peek(), describe(peek()) + " cannot be chained with the operator before it")
            .withHint("put one of the two operations in parentheses");
      }
      Token token = advance();
      left =
          switch (operator.form()) {
            case POSTFIX -> postfix(left, token);
            case RIGHT -> infix(left, token, subexpression(level));
            default -> infix(left, token, climb(level + 1));
          };
      left = operation(start, token, left);
      unchainableLevel = operator.form() == Form.NON_ASSOCIATIVE ? level : LOOSEST;
      link();
    }
  }
}
