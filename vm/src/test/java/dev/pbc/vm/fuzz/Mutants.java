package dev.pbc.vm.fuzz;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.verify.InvalidProgramException;
import dev.pbc.runtime.bytecode.verify.Verifier;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Makes odd programs that still run. Changing bytes seldom does: nearly all such input is refused,
 * and so never reaches the machine.
 */
final class Mutants {
  static final int PER_CASE = 3;

  /** Values at which arithmetic, indexing or printing tends to go wrong. */
  static final List<String> EDGES =
      List.of(
          "0",
          "-1",
          "0.5",
          "2147483648",
          "9007199254740993",
          "9223372036854775807",
          "(-9223372036854775807-1)",
          "(9223372036854775807*9)",
          "\"\"",
          "\"😀\"",
          "true",
          "[]");

  /** A group for each kind of token that can stand for another of its kind. */
  private static final Pattern TOKEN =
      Pattern.compile("(\\$?[a-zA-Z_]\\w*)|(\\d[\\d.]*+|\"[^\"\n]*\")|( [-+*/%<>=!&|.]{1,3} )");

  private static final int LITERAL = 2;

  private static final List<Opcode> OPCODES = List.of(Opcode.values());
  private static final int MAX_CHANGES = 6;
  private static final int MAX_ATTEMPTS = 300;

  private Mutants() {}

  /** Replaces a name, literal or operator by another from the script, or by one of the edges. */
  static String of(String source, SplittableRandom random) {
    int kind = 1 + random.nextInt(3);
    List<MatchResult> tokens =
        TOKEN.matcher(source).results().filter(token -> token.group(kind) != null).toList();
    if (tokens.isEmpty()) {
      return source;
    }
    MatchResult old = pick(tokens, random);
    String other = kind == LITERAL ? pick(EDGES, random) : pick(tokens, random).group();
    String changed = source.substring(0, old.start()) + other + source.substring(old.end());
    return random.nextBoolean() ? changed : of(changed, random);
  }

  /** Changes a few instructions of the program, in place, and sometimes its language. */
  static Program of(Program program, SplittableRandom random) {
    int changes = 1 + random.nextInt(MAX_CHANGES);
    for (int attempt = 0; attempt < MAX_ATTEMPTS && changes > 0; attempt++) {
      if (tryChange(program, random)) {
        changes--;
      }
    }
    return new Program(
        program.version(),
        random.nextInt(3) == 0 ? pick(Languages.IDS, random) : program.language(),
        program.numbers(),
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
