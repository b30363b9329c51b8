package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.value.Tagged;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.PassedNumbers;

/** Writes the code that sends and receives {@link PassedNumbers}. */
final class PassingCode {
  /** The position whose field a result uses. */
  static final int RESULT = 0;

  private PassingCode() {}

  /** Pushes an operand to be passed at a position: the mark if it is an unboxed number. */
  static void send(Operands in, int operand, int position) {
    Representation held = in.representation(operand);
    if (!held.isNumber() || in.instruction.constants[operand] != null) {
      in.object(operand);
      return;
    }
    int local = in.locals.of(in.variable(operand), held);
    Bytecode out = in.machine().out.load(local, held.javaType);
    if (held == Representation.DOUBLE) {
      out.invokeStatic(Tagged.class, "ofDouble", 1, long.class);
    }
    out.storeField("passed" + position);
    if (held == Representation.LONG) {
      out.load(local, long.class).invokeStatic(PassedNumbers.class, "markOrBox", 1, Object.class);
    } else {
      out.constant(PassedNumbers.MARK, Object.class);
    }
  }

  /** Replaces the top value, which was passed at a position, by a value of the script. */
  static Bytecode resolve(Bytecode out, int position) {
    return field(out, position).invokeStatic(PassedNumbers.class, "resolve", 2, Object.class);
  }

  /** Replaces it by a tagged number, which is {@link Tagged#NONE} only if it is not the mark. */
  static Bytecode take(Bytecode out, int position) {
    return field(out, position).invokeStatic(PassedNumbers.class, "take", 2, long.class);
  }

  private static Bytecode field(Bytecode out, int position) {
    return out.load(Locals.MACHINE, Machine.class).field("passed" + position, long.class);
  }
}
