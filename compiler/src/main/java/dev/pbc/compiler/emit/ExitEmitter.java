package dev.pbc.compiler.emit;

import static dev.pbc.compiler.emit.CodeBuilder.NOWHERE;

import dev.pbc.runtime.bytecode.Opcode;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Emits the code that leaves an expression early. That code cuts the stack, closes the cursors of
 * the loops that it leaves, and runs the finalizers on the way.
 *
 * <p>A finalizer's code is emitted only once. Each way into it first stores two temporaries: a
 * number that identifies that way, and the value or error that it carries. After the finalizer, the
 * number decides where control goes on.
 */
final class ExitEmitter {
  /**
   * Where an exit leads.
   *
   * @param target null for the function's caller
   * @param depth of the stack there, without the value carried
   * @param finalizer the innermost one around that place
   * @param cursors how many cursors are open there
   */
  record Destination(
      @Nullable JumpTarget target,
      boolean takesValue,
      int depth,
      @Nullable Finalizer finalizer,
      int cursors) {}

  /** A {@code Finally} whose body is being emitted. */
  static final class Finalizer {
    private final JumpTarget start = new JumpTarget();
    private final List<Destination> waysOn = new ArrayList<>();
    private final IdentityHashMap<Destination, Integer> numbers = new IdentityHashMap<>(2);
    private final ProtectedBlock protection;
    private final int way;
    private final int carried;
    private final int cursors;
    private final @Nullable Finalizer outer;

    private Finalizer(
        ProtectedBlock protection, int way, int carried, int cursors, @Nullable Finalizer outer) {
      this.protection = protection;
      this.way = way;
      this.carried = carried;
      this.cursors = cursors;
      this.outer = outer;
    }
  }

  /** The exits that enter a finalizer are numbered from 0. This number stands for an error. */
  private static final int AFTER_ERROR = -1;

  final Destination caller = new Destination(null, true, 0, null, 0);

  private final CodeBuilder code;
  private final VariableOperands variables;
  private @Nullable Finalizer finalizer;

  /** The variables that hold the cursors which an exit must close, outermost first. */
  private final IntArrayList cursors = new IntArrayList();

  ExitEmitter(CodeBuilder code, VariableOperands variables) {
    this.code = code;
    this.variables = variables;
  }

  /** A destination with the present stack and finalizers. */
  Destination destination(JumpTarget target, boolean takesValue) {
    return new Destination(target, takesValue, code.depth(), finalizer, cursors.size());
  }

  /** Whether a bare jump gets there from here. */
  boolean isDirect(Destination destination) {
    return destination.finalizer == finalizer
        && destination.depth == code.depth()
        && destination.cursors == cursors.size();
  }

  /** Goes to a destination. If that takes a value, it is on top of the stack. */
  void leave(Destination destination) {
    if (!code.isReachable()) {
      return;
    }
    if (finalizer != null && finalizer != destination.finalizer) {
      closeCursors(finalizer.cursors);
      enter(finalizer, destination);
      return;
    }
    closeCursors(destination.cursors);
    cutStack(destination.depth, destination.takesValue ? 1 : 0);
    if (destination.target == null) {
      code.add(Opcode.RETURN);
    } else {
      code.jump(destination.target);
    }
  }

  /** Called before the body of a loop. An exit must close the cursor in this variable. */
  void beginLoop(int cursor) {
    cursors.add(cursor);
  }

  void endLoop() {
    cursors.removeInt(cursors.size() - 1);
  }

  boolean hasOpenCursor() {
    return !cursors.isEmpty();
  }

  private void closeCursors(int kept) {
    for (int index = cursors.size() - 1; index >= kept; index--) {
      code.add(Opcode.LOAD, cursors.getInt(index), NOWHERE);
      code.add(Opcode.RECLAIM);
      code.add(Opcode.POP);
    }
  }

  /** Cuts the stack down to {@code depth}, but keeps the top {@code kept} values. */
  void cutStack(int depth, int kept) {
    int surplus = code.depth() - kept - depth;
    if (!code.isReachable() || surplus == 0) {
      return;
    }
    int[] saved = new int[kept];
    for (int i = kept - 1; i >= 0; i--) {
      saved[i] = variables.takeTemporary();
      code.add(Opcode.STORE, saved[i], NOWHERE);
    }
    for (int i = 0; i < surplus; i++) {
      code.add(Opcode.POP);
    }
    for (int temporary : saved) {
      code.add(Opcode.LOAD, temporary, NOWHERE);
      variables.releaseTemporary();
    }
  }

  /** Called before the body of a {@code Finally}. */
  Finalizer beginBody() {
    int way = variables.takeTemporary();
    int carried = variables.takeTemporary();
    finalizer = new Finalizer(code.beginProtection(), way, carried, cursors.size(), finalizer);
    return finalizer;
  }

  /** Called between the body and the finalizer. The body must already have been left. */
  void beginFinalizer(Finalizer begun) {
    finalizer = begun.outer;
    code.endProtection(begun.protection);
    code.beginHandler(begun.protection);
    code.add(Opcode.STORE, begun.carried, NOWHERE);
    noteWay(begun, AFTER_ERROR);
    code.place(begun.start);
  }

  /** Called after the finalizer. It emits the code that goes on to wherever the body was going. */
  void endFinalizer(Finalizer ended, int at) {
    int ways = ended.waysOn.size();
    for (int way = ended.protection.needed ? AFTER_ERROR : 0; way < ways; way++) {
      JumpTarget otherWay = new JumpTarget();
      if (way < ways - 1) {
        code.add(Opcode.LOAD, ended.way, NOWHERE);
        code.add(Opcode.INTEGER, way, NOWHERE);
        code.add(Opcode.EQUAL, 0, at);
        code.branch(Opcode.JUMP_IF_FALSE, otherWay, at);
      }
      if (way == AFTER_ERROR) {
        code.add(Opcode.LOAD, ended.carried, NOWHERE);
        code.add(Opcode.RETHROW, 0, at);
      } else {
        Destination destination = ended.waysOn.get(way);
        if (destination.takesValue) {
          code.add(Opcode.LOAD, ended.carried, NOWHERE);
        }
        leave(destination);
      }
      code.place(otherWay);
    }
    variables.releaseTemporary();
    variables.releaseTemporary();
  }

  private void enter(Finalizer entered, Destination destination) {
    Integer way = entered.numbers.get(destination);
    if (way == null) {
      way = entered.waysOn.size();
      entered.numbers.put(destination, way);
      entered.waysOn.add(destination);
    }
    if (destination.takesValue) {
      code.add(Opcode.STORE, entered.carried, NOWHERE);
    }
    cutStack(entered.protection.stackDepth, 0);
    noteWay(entered, way);
    code.jump(entered.start);
  }

  private void noteWay(Finalizer entered, int way) {
    code.add(Opcode.INTEGER, way, NOWHERE);
    code.add(Opcode.STORE, entered.way, NOWHERE);
  }
}
