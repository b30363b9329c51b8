package dev.pbc.vm.fuzz;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.format.InvalidProgramException;
import dev.pbc.runtime.format.Verifier;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Makes programs that verify but that no compiler would write. Changing bytes seldom does: nearly
 * all such files are refused, and so never reach the machine.
 */
final class Mutants {
  private static final List<Opcode> OPCODES = List.of(Opcode.values());
  private static final int MAX_CHANGES = 6;
  private static final int MAX_ATTEMPTS = 300;

  private Mutants() {}

  /** Changes a few instructions of the program, in place, and sometimes its language. */
  static Program of(Program program, SplittableRandom random) {
    int changes = 1 + random.nextInt(MAX_CHANGES);
    for (int attempt = 0; attempt < MAX_ATTEMPTS && changes > 0; attempt++) {
      if (tryChange(program, random)) {
        changes--;
      }
    }
    return new Program(
        random.nextInt(3) == 0 ? pick(Languages.IDS, random) : program.language(),
        program.sourceName(),
        program.constants(),
        program.globals(),
        program.classes(),
        program.functions());
  }

  private static boolean tryChange(Program program, SplittableRandom random) {
    Code code = pick(program.functions(), random).code();
    int at = random.nextInt(code.length());
    Step before = Step.at(code, at);
    int other = random.nextInt(code.length());
    Step otherBefore = Step.at(code, other);
    switch (random.nextInt(8)) {
      case 0 -> {
        before.put(code, other);
        otherBefore.put(code, at);
      }
      case 1 -> otherBefore.put(code, at);
      case 2 -> new Step(before.opcode, nearby(before.operand, random), before.list).put(code, at);
      default -> before.as(pick(OPCODES, random), random).put(code, at);
    }
    try {
      Verifier.verify(program);
      return !Step.at(code, at).equals(before);
    } catch (InvalidProgramException refused) {
      otherBefore.put(code, other);
      before.put(code, at);
      return false;
    }
  }

  private static int nearby(int operand, SplittableRandom random) {
    return operand + random.nextInt(-8, 9);
  }

  private static <T> T pick(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private record Step(Opcode opcode, int operand, int[] list) {
    static Step at(Code code, int at) {
      return new Step(code.opcodes()[at], code.operands()[at], code.lists()[at]);
    }

    Step as(Opcode other, SplittableRandom random) {
      int fitting = other.operand() == opcode.operand() ? operand : random.nextInt(6);
      int[] items =
          other.list() == opcode.list() ? list : random.ints(random.nextInt(3), 0, 6).toArray();
      return new Step(
          other,
          other.operand() == Operand.NONE ? 0 : fitting,
          other.list() == Operand.NONE ? Code.NO_LIST : items);
    }

    void put(Code code, int at) {
      code.opcodes()[at] = opcode;
      code.operands()[at] = operand;
      code.lists()[at] = list;
    }
  }
}
