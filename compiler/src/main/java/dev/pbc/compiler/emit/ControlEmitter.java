package dev.pbc.compiler.emit;

import static dev.pbc.compiler.emit.CodeBuilder.NOWHERE;

import dev.pbc.compiler.core.Label;
import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.emit.ExitEmitter.Destination;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.value.Nil;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Emits the nodes of one function that choose, repeat, leave or catch. */
final class ControlEmitter {
  /**
   * The two places that an exit from a {@code Labeled} can jump to. Most exits give nil. They share
   * one instruction that pushes it, so that each exit is a plain jump.
   */
  private record Ends(Destination withNil, Destination withValue) {}

  private final FunctionEmitter nodes;
  private final CodeBuilder code;
  private final VariableOperands variables;
  private final ExitEmitter exits;
  private final IdentityHashMap<Label, Ends> labels = new IdentityHashMap<>(2);

  ControlEmitter(
      FunctionEmitter nodes, CodeBuilder code, VariableOperands variables, ExitEmitter exits) {
    this.nodes = nodes;
    this.code = code;
    this.variables = variables;
    this.exits = exits;
  }

  // Choices

  void choice(Node.If choice, Use use) {
    JumpTarget end = new JumpTarget();
    int armsLeft = choice.arms().size();
    for (Node.Arm arm : choice.arms()) {
      JumpTarget shortcut = bareJump(arm.result(), use, end);
      // This is the shape of a while loop's test. Taking the opposite branch avoids a jump over a
      // jump.
      if (--armsLeft == 0 && shortcut == end && bareJump(choice.otherwise(), use, end) != null) {
        shortcut = null;
      }
      if (shortcut != null) {
        nodes.emit(arm.condition(), new Use.Branch(true, shortcut, arm.at()));
      } else {
        JumpTarget nextArm = new JumpTarget();
        nodes.emit(arm.condition(), new Use.Branch(false, nextArm, arm.at()));
        nodes.emit(arm.result(), use);
        code.jump(end);
        code.place(nextArm);
      }
    }
    nodes.emit(choice.otherwise(), use);
    code.place(end);
  }

  /** Returns an arm's target if the arm would be nothing but one jump, and otherwise null. */
  private @Nullable JumpTarget bareJump(Node node, Use use, JumpTarget end) {
    if (node instanceof Node.Constant constant) {
      if (use instanceof Use.Branch branch && constant.value() instanceof Boolean truth) {
        return truth == branch.when() ? branch.target() : end;
      }
      return use == Use.EFFECT ? end : null;
    }
    Node first = node;
    while (true) {
      if (first instanceof Node.Block block && !block.nodes().isEmpty()) {
        first = block.nodes().get(0);
      } else if (first instanceof Node.Scope scope && scope.variables().isEmpty()) {
        first = scope.body();
      } else {
        break;
      }
    }
    if (first instanceof Node.Exit exit && exit.value() instanceof Node.Constant) {
      Destination destination = destination(exit);
      if (!destination.takesValue() && exits.isDirect(destination)) {
        return destination.target();
      }
    }
    return null;
  }

  /** Emits {@code And} or {@code Or}. A left side whose truth is {@code decisive} decides it. */
  void logic(Node left, Node right, boolean decisive, int at, Use use) {
    JumpTarget end = new JumpTarget();
    if (use instanceof Use.Branch branch) {
      JumpTarget settled = branch.when() == decisive ? branch.target() : end;
      nodes.emit(left, new Use.Branch(decisive, settled, at));
      nodes.emit(right, new Use.Branch(branch.when(), branch.target(), at));
    } else {
      JumpTarget settled = new JumpTarget();
      nodes.emit(left, new Use.Branch(decisive, settled, at));
      nodes.emit(right, new Use.Branch(decisive, settled, at));
      nodes.emit(decisive ? Node.FALSE : Node.TRUE, use);
      code.jump(end);
      code.place(settled);
      nodes.emit(decisive ? Node.TRUE : Node.FALSE, use);
    }
    code.place(end);
  }

  // Loops

  void loop(Node.Loop loop) {
    int head = code.loopHead();
    nodes.emit(loop.body(), Use.EFFECT);
    code.add(Opcode.JUMP, head, loop.at());
  }

  void forEach(Node.ForEach each, Use use) {
    nodes.emit(each.items(), Use.VALUE);
    int cursor = variables.takeTemporary();
    code.add(Opcode.ITERATE, 0, each.at());
    code.add(Opcode.STORE, cursor, NOWHERE);
    int head = code.loopHead();
    JumpTarget end = new JumpTarget();
    code.add(Opcode.LOAD, cursor, NOWHERE);
    code.branch(Opcode.NEXT, end, each.at());
    code.add(Opcode.STORE, variables.operand(each.item()), NOWHERE);
    if (each.key() != null) {
      code.add(Opcode.LOAD, cursor, NOWHERE);
      code.add(Opcode.CURSOR_KEY, 0, each.at());
      code.add(Opcode.STORE, variables.operand(each.key()), NOWHERE);
    }
    if (each.pins()) {
      exits.beginLoop(cursor);
    }
    nodes.emit(each.body(), Use.EFFECT);
    if (each.pins()) {
      exits.endLoop();
    }
    code.add(Opcode.JUMP, head, each.at());
    code.place(end);
    variables.releaseTemporary();
    nodes.emit(Node.NIL, use);
  }

  // Exits

  void labeled(Node.Labeled labeled, Use use) {
    Use inner = withoutBranch(use);
    JumpTarget nil = new JumpTarget();
    JumpTarget end = new JumpTarget();
    Destination withValue =
        inner == Use.RESULT ? exits.caller : exits.destination(end, inner == Use.VALUE);
    Destination withNil = inner == Use.EFFECT ? withValue : exits.destination(nil, false);
    labels.put(labeled.label(), new Ends(withNil, withValue));
    nodes.emit(labeled.body(), inner);
    labels.remove(labeled.label());
    code.jump(end);
    code.place(nil);
    nodes.emit(Node.NIL, inner);
    code.place(end);
    finishBranch(use);
  }

  void exit(Node.Exit exit) {
    Destination destination = destination(exit);
    if (destination == exits.caller) {
      nodes.emit(exit.value(), Use.RESULT);
    } else {
      nodes.emit(exit.value(), destination.takesValue() ? Use.VALUE : Use.EFFECT);
      exits.leave(destination);
    }
  }

  private Destination destination(Node.Exit exit) {
    Ends ends = labels.get(exit.label());
    if (ends == null) {
      throw new IllegalStateException("an Exit is outside its Labeled, or in another function");
    }
    boolean givesNil = exit.value() instanceof Node.Constant c && c.value() == Nil.NIL;
    return givesNil ? ends.withNil : ends.withValue;
  }

  // Errors

  void attempt(Node.Try attempt, Use use) {
    Use inner = withoutBranch(use);
    JumpTarget end = new JumpTarget();
    ProtectedBlock protection = code.beginProtection();
    nodes.emit(attempt.body(), inner);
    code.endProtection(protection);
    code.jump(end);
    code.beginHandler(protection);
    nodes.bind(attempt.error(), attempt.handler(), inner);
    code.place(end);
    finishBranch(use);
  }

  void guarded(Node.Finally guarded, Use use, int at) {
    JumpTarget end = new JumpTarget();
    Destination after =
        use == Use.RESULT ? exits.caller : exits.destination(end, use != Use.EFFECT);
    ExitEmitter.Finalizer finalizer = exits.beginBody();
    nodes.emit(guarded.body(), after.takesValue() ? Use.VALUE : Use.EFFECT);
    exits.leave(after);
    exits.beginFinalizer(finalizer);
    nodes.emit(guarded.finalizer(), Use.EFFECT);
    exits.endFinalizer(finalizer, at);
    code.place(end);
    finishBranch(use);
  }

  /**
   * Turns a branch into a plain use of the value. Testing a value's truth can fail, and that error
   * must not go to a handler inside the node.
   */
  private static Use withoutBranch(Use use) {
    return use instanceof Use.Branch ? Use.VALUE : use;
  }

  private void finishBranch(Use use) {
    if (use instanceof Use.Branch) {
      nodes.deliver(use);
    }
  }
}
