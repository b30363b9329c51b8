package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.value.ShadowStack;
import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.analysis.TypeInference;
import dev.pbc.vm.jit.support.CompiledFunction;
import dev.pbc.vm.jit.support.CompiledRegion;
import dev.pbc.vm.jit.support.ExitReason;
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

    /** Where a jump enters, with nothing on the stack. */
    @Nullable Label jumpEntry;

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

  private static final int UNKNOWN = -1;

  private final TypeInference types;
  private final Region region;
  private final Bytecode out;
  private final Locals locals;
  private final Node root = new Node(-1, Representation.OBJECT);
  private final List<Range> ranges = new ArrayList<>();
  private boolean rootUsed;

  /** What the position local is known to hold. */
  private int position = UNKNOWN;

  /** The JVM handler for a failure that the function does not catch. It needs no frame. */
  private @Nullable Label failure;

  SideExits(TypeInference types, Bytecode out, Locals locals) {
    this.types = types;
    this.region = types.region;
    this.out = out;
    this.locals = locals;
  }

  /** Says where and why the code stops, if it takes one of the exits that follow. */
  void setPosition(Instruction instruction, ExitReason reason) {
    int wanted = reason.positionAt(instruction);
    if (position != wanted) {
      position = wanted;
      out.integer(wanted).store(locals.position);
    }
  }

  /** Must be called at the target of a jump. */
  void forgetPosition() {
    position = UNKNOWN;
  }

  /** Where to jump, with an empty stack, for the interpreter to take over these variables. */
  Label exit(Representation[] state) {
    Node node = nodeFor(state);
    if (node.jumpEntry == null) {
      node.jumpEntry = new Label();
    }
    return node.jumpEntry;
  }

  /** If the code since a label throws, the interpreter takes over these variables. */
  void catchResumable(Label start, Representation[] state) {
    Node node = nodeFor(state);
    if (node.handler == null) {
      node.handler = new Label();
    }
    ranges.add(new Range(start, out.mark(new Label()), node.handler));
  }

  /**
   * If the code since a label throws, the call is over, so only globals need to be written back.
   */
  void catchFatal(Label start, Representation[] state) {
    if (region.isFunction) {
      failure = failure == null ? new Label() : failure;
      ranges.add(new Range(start, out.mark(new Label()), failure));
      return;
    }
    Representation[] globals = new Representation[state.length];
    for (int variable = 0; variable < state.length; variable++) {
      globals[variable] = region.isChangedGlobal(variable) ? state[variable] : null;
    }
    catchResumable(start, globals);
  }

  private Node nodeFor(Representation[] state) {
    rootUsed = true;
    Node node = root;
    for (int variable = 0; variable < state.length; variable++) {
      Representation held = state[variable];
      if (held != null && region.isMissingFromFrame(variable)) {
        node = node.child(variable, held.isReference() ? Representation.OBJECT : held);
      }
    }
    return node;
  }

  /** Writes the code of all exits, after the body. */
  void finish() {
    Representation[] path = new Representation[region.variableCount()];
    if (rootUsed) {
      write(root, null, path);
    }
    if (failure != null) {
      out.pushed(Throwable.class).target(failure, locals.frame(path));
      out.load(locals.position, int.class)
          .load(Locals.MACHINE, Machine.class)
          .load(Locals.CLOSURE, Closure.class);
      out.invokeStatic(CompiledFunction.class, "fail", 4, Throwable.class);
      out.operation(Opcodes.ATHROW, 1, void.class);
    }
    // ASM's documentation wants these to come before their labels, but it reads them only at the
    // end.
    for (Range range : ranges) {
      out.raw(0).visitTryCatchBlock(range.start(), range.end(), range.handler(), null);
    }
  }

  /**
   * Writes a subtree so that the last thing before each node falls through into it. Between nodes,
   * the stack has the exception or null, and the array of slots.
   *
   * @param path the variables of the node and of its ancestors
   */
  private void write(Node node, @Nullable Label parent, Representation[] path) {
    Object[] frame = locals.frame(path);
    boolean leaf = node.children.isEmpty();
    if (node.jumpEntry != null) {
      out.target(node.jumpEntry, frame);
      out.unset().as(Throwable.class);
      enter(node, leaf && node.handler == null);
    }
    if (node.handler != null) {
      out.pushed(Throwable.class).target(node.handler, frame);
      enter(node, leaf);
    }
    for (int index = 0; index < node.children.size(); index++) {
      Node child = node.children.get(index);
      Representation[] longer = path.clone();
      longer[child.variable] = child.representation;
      write(child, index + 1 < node.children.size() ? node.label : null, longer);
    }
    out.pushed(Throwable.class).pushed(Object[].class).target(node.label, frame);
    if (node == root) {
      callInterpreter();
      return;
    }
    out.load(locals.of(node.variable, node.representation), node.representation.javaType);
    String put = node.representation == Representation.TAGGED ? "putTagged" : "put";
    out.integer(region.slot(node.variable)).invokeStatic(Spill.class, put, 3, Object[].class);
    if (parent != null) {
      out.goTo(parent);
    }
    out.forget(2);
  }

  private void enter(Node node, boolean fallsThrough) {
    if (region.isFunction) {
      out.newArray(region.code.frameSize());
    } else {
      out.load(Locals.FRAME_SLOTS, Object[].class);
    }
    if (!fallsThrough) {
      out.goTo(node.label);
    }
    out.forget(2);
  }

  private void callInterpreter() {
    if (locals.entryHeight != 0) {
      out.load(Locals.MACHINE, ShadowStack.class).load(locals.entryHeight, int.class);
      out.invoke("cutTo", 1, void.class);
    }
    out.load(locals.position, int.class);
    if (region.isFunction) {
      out.load(Locals.THIS, CallTarget.class).load(Locals.MACHINE, Machine.class);
      out.load(Locals.CLOSURE, Closure.class).load(Locals.CALL_BUDGET, long.class);
      String name = types.hasTailCalls(/* ofItself= */ false) ? "leave" : "leaveForResult";
      out.invokeStatic(CompiledFunction.class, name, 7, Object.class);
    } else {
      out.load(Locals.THIS, OsrCode.class).load(Locals.CLOSURE, Closure.class);
      out.invokeStatic(CompiledRegion.class, "leave", 5, OsrCode.Exit.class);
    }
    out.returnValue();
  }
}
