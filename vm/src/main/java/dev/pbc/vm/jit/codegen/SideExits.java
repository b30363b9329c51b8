package dev.pbc.vm.jit.codegen;

import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.support.CompiledFunction;
import dev.pbc.vm.jit.support.CompiledRegion;
import dev.pbc.vm.jit.support.Guards;
import dev.pbc.vm.jit.support.Spill;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * The ways from compiled code back to the interpreter.
 *
 * <p>Each side exit must hand over the variables that are live there, and neighbouring instructions
 * have nearly the same live variables. So the exits share their code as a tree. Each node stores
 * one variable and jumps to its parent, and the root calls the interpreter. A new exit adds only
 * the nodes that no earlier one has.
 */
final class SideExits {
  private static final class Node {
    final Label label = new Label();
    final List<Node> children = new ArrayList<>();
    final int variable;
    final Representation representation;

    /** Where an exception enters. HotSpot does not compile a handler that is also jumped to. */
    @Nullable Label handler;

    Node(int variable, Representation representation) {
      this.variable = variable;
      this.representation = representation;
    }

    Node child(int childVariable, Representation childRepresentation) {
      for (Node child : children) {
        if (child.variable == childVariable && child.representation == childRepresentation) {
          return child;
        }
      }
      Node child = new Node(childVariable, childRepresentation);
      children.add(child);
      return child;
    }
  }

  private record Range(Label start, Label end, Label handler) {}

  private final Region region;
  private final Bytecode out;
  private final Locals locals;
  private final Node root = new Node(-1, Representation.OBJECT);
  private final List<Range> ranges = new ArrayList<>();
  private boolean rootUsed;

  /** The JVM handler for a failure that the function does not catch. It needs no frame. */
  private @Nullable Label failure;

  SideExits(Region region, Bytecode out, Locals locals) {
    this.region = region;
    this.out = out;
    this.locals = locals;
  }

  /** Starts a stretch of code that may throw on behalf of an instruction. */
  Label begin(Instruction instruction) {
    out.integer(instruction.index).store(locals.position);
    return out.mark(new Label());
  }

  /** Ends that stretch. If it throws, the interpreter takes over with these variables. */
  void endResumable(Label start, Representation[] state) {
    Node node = nodeFor(state);
    if (node.handler == null) {
      node.handler = new Label();
    }
    ranges.add(new Range(start, out.mark(new Label()), node.handler));
  }

  /**
   * Ends that stretch for an instruction that has no handler. If it throws, the call is over, so
   * only globals need to be written back.
   */
  void endFatal(Label start, Representation[] state) {
    if (region.isFunction) {
      failure = failure == null ? new Label() : failure;
      ranges.add(new Range(start, out.mark(new Label()), failure));
      return;
    }
    Representation[] globals = new Representation[state.length];
    for (int variable = 0; variable < state.length; variable++) {
      globals[variable] = region.isChangedGlobal(variable) ? state[variable] : null;
    }
    endResumable(start, globals);
  }

  /** Writes a side exit after which the interpreter runs the instruction {@code at}. */
  void leave(Instruction at, Representation[] state, boolean deoptimises) {
    out.integer(at.index).store(locals.position);
    (deoptimises ? out.constant(Guards.FAILED, Throwable.class) : out.unset()).store(locals.reason);
    enter(nodeFor(state));
  }

  private Node nodeFor(Representation[] state) {
    rootUsed = true;
    Node node = root;
    for (int variable = 0; variable < state.length; variable++) {
      if (state[variable] != null && region.isMissingFromFrame(variable)) {
        node = node.child(variable, state[variable]);
      }
    }
    return node;
  }

  private void enter(Node node) {
    if (region.isFunction) {
      out.newArray(region.code.frameSize());
    } else {
      out.load(Locals.FRAME_SLOTS, Object[].class);
    }
    out.jump(Opcodes.GOTO, 1, node.label);
  }

  /** Writes the code of all exits, after the body. */
  void finish() {
    if (rootUsed) {
      write(root, null);
    }
    if (failure != null) {
      out.mark(failure);
      out.pushed(Throwable.class)
          .load(locals.position, int.class)
          .load(Locals.MACHINE, Machine.class)
          .load(Locals.CLOSURE, Closure.class);
      out.invokeStatic(CompiledFunction.class, "fail", 4, Throwable.class);
      out.operation(Opcodes.ATHROW, 1, void.class);
    }
    // ASM's documentation wants these to come before their labels, but it reads them only when it
    // computes the frames.
    for (Range range : ranges) {
      out.raw(0).visitTryCatchBlock(range.start(), range.end(), range.handler(), null);
    }
  }

  /** Writes a subtree so that the last child of each node falls through into it. */
  private void write(Node node, @Nullable Label parent) {
    if (node.handler != null && !node.children.isEmpty()) {
      writeHandler(node.handler);
      enter(node);
    }
    for (int index = 0; index < node.children.size(); index++) {
      write(node.children.get(index), index + 1 < node.children.size() ? node.label : null);
    }
    if (node.handler != null && node.children.isEmpty()) {
      writeHandler(node.handler);
      enter(node);
    }
    out.mark(node.label);
    out.pushed(Object[].class);
    if (node == root) {
      callInterpreter();
      return;
    }
    out.load(locals.of(node.variable, node.representation), Locals.typeOf(node.representation));
    out.integer(region.slot(node.variable))
        .invokeStatic(Spill.class, "put", 3, Object[].class)
        .raw(1);
    if (parent != null) {
      out.goTo(parent);
    }
  }

  private void writeHandler(Label handler) {
    out.mark(handler);
    out.pushed(Throwable.class).store(locals.reason);
  }

  private void callInterpreter() {
    out.load(locals.position, int.class).load(locals.reason, Throwable.class);
    if (region.isFunction) {
      out.load(Locals.THIS, CallTarget.class).load(Locals.MACHINE, Machine.class);
      out.load(Locals.CLOSURE, Closure.class).load(Locals.CALL_BUDGET, long.class);
      out.invokeStatic(CompiledFunction.class, "leave", 7, Object.class);
    } else {
      out.load(Locals.THIS, OsrCode.class).load(Locals.CLOSURE, Closure.class);
      out.invokeStatic(CompiledRegion.class, "leave", 5, OsrCode.Exit.class);
    }
    out.returnValue();
  }
}
