package dev.pbc.vm.jit.codegen;

import static dev.pbc.vm.jit.analysis.Representation.DOUBLE;
import static dev.pbc.vm.jit.analysis.Representation.LONG;
import static dev.pbc.vm.jit.analysis.Representation.OBJECT;
import static dev.pbc.vm.jit.analysis.Representation.TAGGED;

import dev.pbc.runtime.value.Tagged;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.support.ExitReason;
import dev.pbc.vm.register.Instruction;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes the guards of one instruction, or of an edge that leads to it, and the conversions that
 * need them. If a guard fails, the interpreter runs the instruction, so all guards must come before
 * its first effect.
 *
 * <p>A guard is a jump, or a JVM instruction that checks for itself, such as a cast. Either way it
 * is in the generated method and not in a shared helper. So HotSpot keeps a profile for each guard,
 * and compiles no exit that has never been taken.
 */
final class Guards {
  private final Bytecode out;
  private final SideExits exits;
  private final Instruction instruction;
  private final ExitReason reason;
  private final Representation[] state;

  /** Without speculation, a guard fails only on the way to an error, and the code is kept. */
  Guards(
      Bytecode out,
      SideExits exits,
      Instruction instruction,
      boolean speculative,
      Representation[] state) {
    this.out = out;
    this.exits = exits;
    this.instruction = instruction;
    this.state = state;
    reason = speculative ? ExitReason.GUARD_FAILED : ExitReason.HAND_OVER;
  }

  /** Fails if a conditional jump is taken. Its operands must be all that is on the stack. */
  void failIf(int opcode, int operands) {
    exits.setPosition(instruction, reason);
    out.jump(opcode, operands, exits.exit(state));
  }

  /** Pops a boolean. */
  void require() {
    failIf(Opcodes.IFEQ, 1);
  }

  /** Pops a long, and fails if comparing it with a bound makes the jump. */
  void failIf(int opcode, long bound) {
    out.primitive(bound).operation(Opcodes.LCMP, 2, int.class);
    failIf(opcode, 1);
  }

  /** Pops a long. */
  void requireSmall() {
    out.invokeStatic(Tagged.class, "excess", 1, int.class);
    failIf(Opcodes.IFNE, 1);
  }

  /** Starts code that fails by throwing. It must have no effect, and should make no real call. */
  Label begin() {
    exits.setPosition(instruction, reason);
    return out.mark(new Label());
  }

  void end(Label start) {
    exits.catchResumable(start, state);
  }

  void cast(Class<?> type) {
    Label start = begin();
    out.cast(type);
    end(start);
  }

  /** Replaces the top value by an object. */
  static void box(Bytecode out, Representation from) {
    if (from == TAGGED) {
      out.invokeStatic(Tagged.class, "box", 1, Object.class);
    } else {
      out.box();
    }
  }

  /** Converts the value in one local, and stores it in another, or in the same one. */
  void convert(int source, Representation from, int target, Representation to) {
    out.load(source, from.javaType);
    if (to == OBJECT) {
      box(out, from);
    } else if (to.isReference()) {
      cast(to.javaType);
    } else if (from.isReference() && to == TAGGED) {
      out.as(Object.class)
          .invokeStatic(Tagged.class, "of", 1, long.class)
          .duplicate()
          .store(target);
      failIf(Opcodes.IFEQ, Tagged.NONE);
      return;
    } else if (from.isReference()) {
      unbox(to);
    } else if (from == DOUBLE) {
      out.invokeStatic(Tagged.class, "ofDouble", 1, long.class);
    } else if (to == DOUBLE) {
      out.invokeStatic(Tagged.class, "excess", 1, int.class);
      failIf(Opcodes.IFEQ, 1);
      out.load(source, long.class).invokeStatic(Tagged.class, "asDouble", 1, double.class);
    } else {
      requireSmall();
      if (source == target) {
        return;
      }
      out.load(source, long.class);
    }
    out.store(target);
  }

  private void unbox(Representation to) {
    Label start = begin();
    switch (to) {
      case LONG -> out.cast(Long.class).invoke("longValue", 0, long.class);
      case DOUBLE -> out.cast(Double.class).invoke("doubleValue", 0, double.class);
      default -> out.cast(Boolean.class).invoke("booleanValue", 0, boolean.class);
    }
    end(start);
  }
}
