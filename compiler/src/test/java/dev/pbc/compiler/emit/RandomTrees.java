package dev.pbc.compiler.emit;

import dev.pbc.compiler.core.Label;
import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.UnaryOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Makes core trees that mix every kind of control flow with closures, at any place. */
final class RandomTrees {
  private final Random random;
  private final List<Variable> variables = new ArrayList<>();
  private List<Variable> ownVariables = new ArrayList<>();
  private List<Label> labels = new ArrayList<>();
  private int serial;

  RandomTrees(long seed) {
    this.random = new Random(seed);
  }

  Unit unit() {
    variables.add(Variable.global("g"));
    Node setGlobal = Trees.set("g", Trees.number(0));
    return Unit.of(List.of(), Nodes.block(setGlobal, let(7), Trees.call(Trees.global("g"))));
  }

  private Node any(int depth) {
    if (depth <= 0) {
      return leaf();
    }
    int below = depth - 1 - random.nextInt(2);
    return switch (random.nextInt(26)) {
      case 0, 1, 2 -> Nodes.block(any(below), any(below), any(below));
      case 3 -> Trees.add(any(below), any(below));
      case 4, 5, 6 -> new Node.Store(pick(variables), any(below));
      case 7 -> Nodes.callBuiltin("log", at(), any(below));
      case 8, 9 -> choice(below);
      case 10 -> condition(below);
      case 11 -> let(below);
      case 12, 13 -> scope(below);
      case 14 -> labeled(below, random.nextBoolean());
      case 15 -> forEach(below);
      case 16, 17 -> exit(below);
      case 18 -> attempt(below);
      case 19 -> new Node.Finally(any(below), any(below));
      case 20, 21 -> function(below);
      case 22, 23 -> Nodes.call(callee(below), List.of(any(below)), at());
      case 24 -> Nodes.once(any(below), at(), t -> Nodes.block(any(below), Trees.add(t, t)));
      default -> ownVariables.isEmpty() ? leaf() : new Node.Reset(pick(ownVariables));
    };
  }

  private Node leaf() {
    return switch (random.nextInt(8)) {
      case 0 -> Node.NIL;
      case 1 -> random.nextBoolean() ? Node.TRUE : Node.FALSE;
      case 2 -> Nodes.callBuiltin("log", at(), new Node.IsSet(pick(variables)));
      case 3, 4 -> Trees.number(serial++);
      default -> Nodes.callBuiltin("log", at(), new Node.Load(pick(variables), at()));
    };
  }

  private Node condition(int depth) {
    return switch (random.nextInt(depth <= 0 ? 2 : 7)) {
      case 0 -> Nodes.callBuiltin("flip", at(), Node.NIL);
      case 1 -> random.nextBoolean() ? Node.TRUE : new Node.IsSet(pick(variables));
      case 2 -> new Node.And(condition(depth - 1), condition(depth - 1), at());
      case 3 -> new Node.Or(condition(depth - 1), condition(depth - 1), at());
      case 4 -> new Node.Unary(UnaryOperator.NOT, condition(depth - 1), at());
      default -> any(depth - 1);
    };
  }

  private Node choice(int depth) {
    List<Node.Arm> arms = new ArrayList<>();
    for (int left = random.nextInt(3); left >= 0; left--) {
      arms.add(new Node.Arm(condition(depth), any(depth), at()));
    }
    return new Node.If(arms, any(depth));
  }

  private Node let(int depth) {
    Variable variable = fresh();
    return new Node.Let(variable, leaf(), within(variable, () -> twoOf(depth)));
  }

  private Node scope(int depth) {
    Variable variable = fresh();
    return new Node.Scope(List.of(variable), within(variable, () -> twoOf(depth)));
  }

  private Node twoOf(int depth) {
    return Nodes.block(any(depth), any(depth));
  }

  private Node labeled(int depth, boolean loops) {
    Label label = new Label();
    labels.add(label);
    Node body = twoOf(depth);
    labels.remove(label);
    if (!loops) {
      return new Node.Labeled(label, body);
    }
    return Nodes.whileLoop(Nodes.callBuiltin("flip", at(), Node.NIL), body, label, new Label(), 0);
  }

  private Node forEach(int depth) {
    Variable key = random.nextBoolean() ? pick(variables) : null;
    return new Node.ForEach(any(depth - 2), pick(variables), key, twoOf(depth), at());
  }

  private Node exit(int depth) {
    Node value = random.nextBoolean() ? Node.NIL : any(depth);
    if (!labels.isEmpty() && random.nextInt(5) > 0) {
      return new Node.Exit(pick(labels), value);
    }
    return switch (random.nextInt(4)) {
      case 0 -> new Node.Return(value);
      case 1 -> new Node.TailCall(Nodes.call(callee(depth), List.of(value), at()));
      default -> value;
    };
  }

  private Node attempt(int depth) {
    Variable error = fresh();
    Node body = twoOf(depth);
    Node handler = within(error, () -> any(depth));
    Node rethrow = new Node.Rethrow(new Node.Load(error, at()), at());
    return new Node.Try(
        body, error, random.nextInt(5) > 0 ? handler : Nodes.block(handler, rethrow));
  }

  private Node callee(int depth) {
    return random.nextBoolean() ? function(depth) : new Node.Load(pick(variables), at());
  }

  private Node function(int depth) {
    List<Label> outerLabels = labels;
    List<Variable> outerVariables = ownVariables;
    labels = new ArrayList<>();
    ownVariables = new ArrayList<>();
    Variable parameter = fresh();
    Node body = within(parameter, () -> twoOf(depth));
    labels = outerLabels;
    ownVariables = outerVariables;
    // Logging first lets the step limit end a runaway recursion.
    Node log = Nodes.callBuiltin("log", at(), Trees.number(serial++));
    return new Node.Function(
        "", List.of(parameter), 0, false, List.of(), Nodes.block(log, body), 0);
  }

  private Node within(Variable variable, Supplier<Node> body) {
    variables.add(variable);
    ownVariables.add(variable);
    Node node = body.get();
    variables.remove(variable);
    ownVariables.remove(variable);
    return node;
  }

  private Variable fresh() {
    return Variable.local("v" + serial++);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private int at() {
    return random.nextInt(Trees.SOURCE.text().length());
  }
}
