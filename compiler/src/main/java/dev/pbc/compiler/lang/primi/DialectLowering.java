package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.core.Label;
import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Lowers the constructs that the two dialects have in common. There is one instance for each
 * function and one for the top level. Code is lowered in the order in which it runs, so that {@link
 * #assigned} is always up to date.
 */
public abstract class DialectLowering {
  protected final DefinitelyAssignedNames assigned = new DefinitelyAssignedNames();

  /** The labels that {@code break} and {@code continue} leave. */
  private record Loop(Label exit, Label next) {}

  private final List<Loop> loops = new ArrayList<>();

  /** The variable that a name means when it is read here. */
  protected abstract Variable readVariable(String name);

  /** The variable that a name means when it is assigned here. */
  protected abstract Variable writtenVariable(String name);

  /** Lowers an expression to which each dialect gives its own meaning, or which only one has. */
  protected abstract Node ownExpression(PrimiExpr expression);

  /** The same for a statement. */
  protected abstract Node ownStatement(PrimiStmt statement);

  /** Lowers what a loop walks. */
  protected Node loopItems(PrimiExpr items) {
    return expression(items);
  }

  /** Lowers an expression whose value nothing uses. */
  protected Node effect(PrimiExpr expression) {
    return expression instanceof PrimiExpr.Assign assign
        ? assignment(assign, false)
        : expression(expression);
  }

  /** Lowers the expression that ends a script, and gives it its result. */
  protected Node result(PrimiExpr expression) {
    return expression(expression);
  }

  // Statements

  /** Lowers the top level. */
  public final Unit script(List<PrimiStmt> statements) {
    int last = statements.size() - 1;
    if (last >= 0 && statements.get(last) instanceof PrimiStmt.Evaluate ending) {
      Node before = block(statements.subList(0, last));
      return Unit.of(List.of(), Nodes.block(before, result(ending.expression())));
    }
    return Unit.of(List.of(), body(statements));
  }

  /** Lowers statements after which the result is nil. */
  protected final Node body(List<PrimiStmt> statements) {
    return Nodes.block(block(statements), Node.NIL);
  }

  private Node block(List<PrimiStmt> statements) {
    List<Node> nodes = new ArrayList<>(statements.size());
    for (PrimiStmt statement : statements) {
      nodes.add(statement(statement));
    }
    return new Node.Block(nodes);
  }

  private Node statement(PrimiStmt statement) {
    if (statement instanceof PrimiStmt.Evaluate evaluate) {
      return effect(evaluate.expression());
    } else if (statement instanceof PrimiStmt.If chain) {
      return ifChain(chain);
    } else if (statement instanceof PrimiStmt.While loop) {
      return whileLoop(loop);
    } else if (statement instanceof PrimiStmt.For loop) {
      return forLoop(loop);
    } else if (statement instanceof PrimiStmt.Return exit) {
      return new Node.Return(exit.value() == null ? Node.NIL : result(exit.value()));
    } else if (statement instanceof PrimiStmt.Jump jump) {
      Loop loop = loops.get(loops.size() - 1);
      return new Node.Exit(jump.isBreak() ? loop.exit() : loop.next(), Node.NIL);
    }
    return ownStatement(statement);
  }

  private Node ifChain(PrimiStmt.If chain) {
    List<Node.Arm> arms = new ArrayList<>();
    List<Set<String>> outcomes = new ArrayList<>();
    int afterFirstCondition = 0;
    for (PrimiStmt.Branch branch : chain.branches()) {
      Node condition = expression(branch.condition());
      if (arms.isEmpty()) {
        afterFirstCondition = assigned.mark();
      }
      arms.add(new Node.Arm(condition, alternative(branch.body(), outcomes), branch.at()));
    }
    Node otherwise = alternative(chain.otherwise(), outcomes);
    assigned.rollBack(afterFirstCondition);
    assigned.join(outcomes);
    return new Node.If(arms, otherwise);
  }

  /**
   * Lowers one of several alternative blocks. If control can go on after it, the names that it
   * assigned are added to the outcomes.
   */
  final Node alternative(List<PrimiStmt> statements, List<Set<String>> outcomes) {
    int mark = assigned.mark();
    Node node = block(statements);
    Set<String> outcome = assigned.rollBack(mark);
    PrimiStmt last = statements.isEmpty() ? null : statements.get(statements.size() - 1);
    if (!(last instanceof PrimiStmt.Return || last instanceof PrimiStmt.Jump)) {
      outcomes.add(outcome);
    }
    return node;
  }

  private Node whileLoop(PrimiStmt.While statement) {
    Node condition = expression(statement.condition());
    Loop loop = new Loop(new Label(), new Label());
    Node body = loopBody(loop, statement.body(), assigned.mark());
    return Nodes.whileLoop(condition, body, loop.exit(), loop.next(), statement.at());
  }

  private Node forLoop(PrimiStmt.For statement) {
    Node items = loopItems(statement.items());
    int mark = assigned.mark();
    Variable key = statement.key() == null ? null : assign(statement.key());
    Variable item = assign(statement.variable());
    Loop loop = new Loop(new Label(), new Label());
    Node body = new Node.Labeled(loop.next(), loopBody(loop, statement.body(), mark));
    // A loop over an array walks a snapshot of it.
    boolean pins = !(statement.items().ungrouped() instanceof PrimiExpr.Range);
    return new Node.Labeled(
        loop.exit(), new Node.ForEach(items, item, key, body, pins, statement.at()));
  }

  /** The body may never run, so all that was assigned since the mark is forgotten after it. */
  private Node loopBody(Loop loop, List<PrimiStmt> statements, int mark) {
    loops.add(loop);
    Node body = block(statements);
    loops.remove(loops.size() - 1);
    assigned.rollBack(mark);
    return body;
  }

  // Expressions

  protected final Node expression(PrimiExpr expression) {
    if (expression instanceof PrimiExpr.Name name) {
      return new Node.Load(readVariable(name.name()), name.at());
    } else if (expression instanceof PrimiExpr.Literal literal) {
      return new Node.Constant(literal.value());
    } else if (expression instanceof PrimiExpr.Binary binary) {
      Node left = expression(binary.left());
      return new Node.Binary(binary.operator(), left, expression(binary.right()), binary.at());
    } else if (expression instanceof PrimiExpr.Index index) {
      Node container = expression(index.container());
      Node key = expression(index.subscript().key());
      return Nodes.operation(
          index.subscript().opcode(Opcode.GET_INDEX), index.subscript().at(), container, key);
    } else if (expression instanceof PrimiExpr.Group group) {
      return expression(group.inner());
    } else if (expression instanceof PrimiExpr.Assign assign) {
      return assignment(assign, true);
    } else if (expression instanceof PrimiExpr.Array array) {
      return array(array);
    }
    return ownExpression(expression);
  }

  protected final List<Node> expressions(List<PrimiExpr> expressions) {
    List<Node> nodes = new ArrayList<>(expressions.size());
    for (PrimiExpr expression : expressions) {
      nodes.add(expression(expression));
    }
    return nodes;
  }

  /** Whether evaluating an expression here can neither fail nor have an effect. */
  protected final boolean isInert(PrimiExpr expression) {
    return expression instanceof PrimiExpr.Literal
        || (expression instanceof PrimiExpr.Name name && assigned.contains(name.name()));
  }

  protected final boolean areInert(List<PrimiExpr> expressions) {
    for (PrimiExpr expression : expressions) {
      if (!isInert(expression)) {
        return false;
      }
    }
    return true;
  }

  /** Notes that a name is assigned at this point, and gives its variable. */
  protected final Variable assign(String name) {
    assigned.add(name);
    return writtenVariable(name);
  }

  private Node array(PrimiExpr.Array array) {
    ArrayLiteral literal = new ArrayLiteral(array.at());
    for (PrimiExpr.Item item : array.items()) {
      Node key = item.key() == null ? null : expression(item.key());
      literal.add(key, expression(item.value()));
    }
    return literal.toNode();
  }

  private Node assignment(PrimiExpr.Assign assign, boolean givesValue) {
    if (!assign.path().isEmpty()) {
      return elementAssignment(assign, givesValue);
    }
    boolean wasSet = isInert(assign.variable());
    int assignmentsBefore = assigned.assignmentCount();
    Node value = expression(assign.value());
    BinaryOperator operator = assign.operator();
    if (operator != null) {
      Node old = expression(assign.variable());
      // The right side runs first. It need not be held if reading the variable before it cannot
      // show.
      value =
          wasSet && assigned.assignmentCount() == assignmentsBefore
              ? new Node.Binary(operator, old, value, assign.at())
              : Nodes.once(
                  value, assign.at(), right -> new Node.Binary(operator, old, right, assign.at()));
    }
    return new Node.Store(assign(assign.variable().name()), value);
  }

  private Node elementAssignment(PrimiExpr.Assign assign, boolean givesValue) {
    PrimiExpr firstKey = assign.path().get(0).key();
    boolean eitherSideIsInert =
        isInert(assign.value()) || (isInert(assign.variable()) && isInert(firstKey));
    int assignmentsBefore = assigned.assignmentCount();
    Node value = expression(assign.value());
    Node container = expression(assign.variable());
    List<ElementWrite.Step> steps = new ArrayList<>();
    for (PrimiExpr.Subscript subscript : assign.path()) {
      steps.add(new ElementWrite.Step(expression(subscript.key()), subscript));
    }
    boolean isPlain = steps.size() == 1 && assigned.assignmentCount() == assignmentsBefore;
    ElementWrite write = new ElementWrite(assign(assign.variable().name()), container, steps);
    BinaryOperator operator = assign.operator();
    if (operator != null) {
      return Nodes.once(
          value, assign.at(), right -> write.update(operator, right, isPlain, assign.at()));
    }
    if (isPlain && eitherSideIsInert && !givesValue) {
      // The language evaluates the value first. Here it comes last, but in this case nothing can
      // observe the difference.
      return write.direct(value);
    }
    Variable held = Variable.temporary();
    Node heldValue = new Node.Load(held, assign.variable().at());
    Node store = isPlain ? write.direct(heldValue) : write.stepwise(heldValue);
    return new Node.Let(held, value, givesValue ? Nodes.block(store, heldValue) : store);
  }
}
