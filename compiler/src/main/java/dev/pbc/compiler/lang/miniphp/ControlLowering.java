package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Label;
import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.UnaryOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lowers blocks, conditions, loops, jumps and {@code try}. */
final class ControlLowering {
  private final PhpLowering lowering;

  ControlLowering(PhpLowering lowering) {
    this.lowering = lowering;
  }

  Node block(PhpExpr.Block block, boolean used) {
    int assumptions = lowering.scope().assumptionCount();
    Node statements = sequence(block.statements(), used);
    lowering.scope().forgetSince(assumptions);
    return statements;
  }

  private Node sequence(List<PhpExpr> statements, boolean lastUsed) {
    List<Node> nodes = new ArrayList<>();
    for (PhpExpr statement : statements) {
      nodes.add(lowering.lower(statement, lastUsed && nodes.size() == statements.size() - 1));
      lowering.scope().assumeAssigned(statement);
    }
    return nodes.size() == 1 ? nodes.get(0) : new Node.Block(nodes);
  }

  Node choice(PhpExpr.If choice, boolean used) {
    List<Node.Arm> arms = new ArrayList<>();
    for (PhpExpr.Branch branch : choice.branches()) {
      arms.add(
          new Node.Arm(
              lowering.value(branch.condition()),
              lowering.lower(branch.body(), used),
              branch.at()));
    }
    return new Node.If(arms, lowering.lower(choice.otherwise(), used));
  }

  // Loops. A loop's value is its number of iterations, which are counted only if the value is used.

  Node forLoop(PhpExpr.For loop, boolean used) {
    FunctionScope scope = lowering.scope();
    int assumptions = scope.assumptionCount();
    int at = loop.at();
    FunctionScope.Loop labels = new FunctionScope.Loop(new Label(), new Label());
    Variable count = used ? Variable.temporary() : null;
    Node start = sequence(loop.start(), false);
    List<Node> pass = new ArrayList<>();
    if (!loop.tests().isEmpty()) {
      Node test = sequence(loop.tests(), true);
      pass.add(Nodes.choose(test, Node.NIL, new Node.Exit(labels.exit(), Node.NIL), at));
    }
    pass.add(body(loop.body(), labels, count, at));
    pass.add(sequence(loop.steps(), false));
    scope.forgetSince(assumptions);
    Node repeated = new Node.Labeled(labels.exit(), new Node.Loop(new Node.Block(pass), at));
    return counted(Nodes.block(start, repeated), count, at);
  }

  Node foreachLoop(PhpExpr.Foreach loop, boolean used) {
    FunctionScope scope = lowering.scope();
    int at = loop.at();
    PhpExpr.Var keyVariable = loop.key();
    Node subject =
        keyVariable == null
            ? lowering.calls.loopSubject(loop.subject())
            : lowering.value(loop.subject());
    int evaluatedAt = scope.now();
    int farJumps = scope.farJumps;
    int assumptions = scope.assumptionCount();

    List<Node> pass = new ArrayList<>();
    Variable item = receiver(loop.value(), "%item", pass);
    if (lowering.interactive || !lowering.calls.isRange(loop.subject())) {
      pass.add(0, Aliasing.share(new Node.Load(item, at), at));
    }
    Variable key = keyVariable == null ? null : receiver(keyVariable, "%key", pass);
    FunctionScope.Loop labels = new FunctionScope.Loop(new Label(), new Label());
    Variable count = used ? Variable.temporary() : null;
    pass.add(body(loop.body(), labels, count, at));
    scope.forgetSince(assumptions);

    Variable loan =
        lowering.aliasing.mayChange(loop.subject(), evaluatedAt) ? Variable.temporary() : null;
    Node items = loan == null ? subject : new Node.Load(loan, at);
    Node walk =
        new Node.Labeled(
            labels.exit(), new Node.ForEach(items, item, key, new Node.Block(pass), at));
    if (loan != null) {
      // Lending the array makes the loop see a snapshot, because any write during the loop goes to
      // a copy.
      Node reclaim = Nodes.operation(Opcode.RECLAIM, at, items);
      Node lent =
          scope.farJumps > farJumps ? new Node.Finally(walk, reclaim) : Nodes.block(walk, reclaim);
      walk = new Node.Let(loan, Nodes.operation(Opcode.LEND, at, subject), lent);
    }
    return counted(walk, count, at);
  }

  /**
   * The core variable into which a loop stores each item. If assigning the script's variable takes
   * more than that, the extra nodes are added to the start of each iteration.
   */
  private Variable receiver(PhpExpr.Var variable, String relayName, List<Node> pass) {
    FunctionScope scope = lowering.scope();
    PhpVariable binding = scope.binding(variable.name());
    scope.assume(variable.name());
    if (binding.isPlain() && !variable.isThis()) {
      binding.assignments++;
      return binding.variable;
    }
    Variable relay = scope.binding(relayName).variable;
    pass.add(lowering.assignments.bind(variable, new Node.Load(relay, variable.at())));
    return relay;
  }

  private Node body(PhpExpr body, FunctionScope.Loop labels, @Nullable Variable count, int at) {
    List<FunctionScope.Loop> loops = lowering.scope().loops;
    loops.add(labels);
    Node pass = new Node.Labeled(labels.next(), lowering.lower(body, false));
    loops.remove(loops.size() - 1);
    if (count == null) {
      return pass;
    }
    Node next = new Node.Unary(UnaryOperator.INCREMENT, new Node.Load(count, at), at);
    return Nodes.block(new Node.Store(count, next), pass);
  }

  private static Node counted(Node loop, @Nullable Variable count, int at) {
    return count == null
        ? loop
        : new Node.Let(count, new Node.Constant(0L), Nodes.block(loop, new Node.Load(count, at)));
  }

  // Jumps

  Node jump(PhpExpr.Jump jump) {
    FunctionScope scope = lowering.scope();
    String keyword = jump.leaves() ? "'break'" : "'continue'";
    long index = scope.loops.size() - jump.levels();
    if (index >= scope.loopsOutsideFinally) {
      FunctionScope.Loop loop = scope.loops.get((int) index);
      scope.farJumps += jump.levels() > 1 ? 1 : 0;
      return new Node.Exit(jump.leaves() ? loop.exit() : loop.next(), Node.NIL);
    }
    String fault;
    if (index >= 0) {
      fault = " cannot jump out of a finally block";
    } else if (scope.loops.isEmpty()) {
      fault = " is not in a loop";
    } else {
      fault = " is not in " + jump.levels() + " loops";
    }
    lowering.diagnostics.report(jump.at(), keyword + fault);
    return Node.NIL;
  }

  /** A {@code finally} block must not be able to change the array that is being returned. */
  Node returning(PhpExpr.Return exit) {
    lowering.scope().farJumps++;
    boolean exposed = lowering.scope().pendingFinalizers > 0;
    return new Node.Return(
        exposed ? lowering.aliasing.stored(exit.value(), exit.at()) : lowering.value(exit.value()));
  }

  Node attempt(PhpExpr.Try attempt, boolean used) {
    PhpExpr finalizer = attempt.finalizer();
    if (finalizer == null) {
      return guarded(attempt, used);
    }
    FunctionScope scope = lowering.scope();
    scope.pendingFinalizers++;
    Node guarded = guarded(attempt, used);
    scope.pendingFinalizers--;
    int outerFloor = scope.loopsOutsideFinally;
    scope.loopsOutsideFinally = scope.loops.size();
    Node cleanUp = lowering.lower(finalizer, false);
    scope.loopsOutsideFinally = outerFloor;
    return new Node.Finally(used ? Aliasing.share(guarded, attempt.at()) : guarded, cleanUp);
  }

  private Node guarded(PhpExpr.Try attempt, boolean used) {
    Node body = lowering.lower(attempt.body(), used);
    if (attempt.catches().isEmpty()) {
      return body;
    }
    int at = attempt.at();
    Variable error = Variable.temporary();
    Temporaries temporaries = new Temporaries();
    Node thrown = temporaries.hold(Nodes.callBuiltin("%caught", at, new Node.Load(error, at)), at);
    List<Node.Arm> arms = new ArrayList<>();
    for (PhpExpr.Catch clause : attempt.catches()) {
      Node matches = null;
      for (String className : clause.classNames()) {
        Node test = lowering.classes.isInstance(thrown, className, clause.at());
        matches = matches == null ? test : new Node.Or(matches, test, clause.at());
      }
      Node bind =
          clause.variable() == null
              ? Node.NIL
              : lowering.assignments.bind(clause.variable(), thrown);
      Node handler = Nodes.block(bind, lowering.lower(clause.body(), used));
      arms.add(new Node.Arm(Objects.requireNonNull(matches), handler, clause.at()));
    }
    Node unmatched = new Node.Rethrow(new Node.Load(error, at), at);
    return new Node.Try(body, error, temporaries.around(new Node.If(arms, unmatched)));
  }
}
