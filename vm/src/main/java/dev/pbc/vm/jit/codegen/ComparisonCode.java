package dev.pbc.vm.jit.codegen;

import static dev.pbc.vm.jit.analysis.Representation.LONG;
import static dev.pbc.vm.jit.analysis.Representation.TEXT;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.ops.Comparisons;
import dev.pbc.vm.ops.Outcomes;
import dev.pbc.vm.register.Instruction;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes the code of comparisons. */
final class ComparisonCode {
  private ComparisonCode() {}

  static boolean isComparison(Instruction.Binary binary) {
    return binary.outcomes != 0 || binary.operator == BinaryOperator.IDENTICAL;
  }

  /** Pushes the comparison's result as a {@code boolean}. */
  static void push(Operands in) {
    Label isFalse = new Label();
    Label done = new Label();
    jumpUnless(in, isFalse);
    in.out.flag(true).jump(Opcodes.GOTO, 1, done);
    in.target(isFalse);
    in.out.flag(false);
    in.target(done);
  }

  static void jumpUnless(Operands in, Label isFalse) {
    Instruction.Binary binary = (Instruction.Binary) in.instruction;
    boolean identical = binary.operator == BinaryOperator.IDENTICAL;
    int outcomes = identical ? Outcomes.EQUAL : binary.outcomes;
    Representation left = in.specialisation.operand(0);
    Bytecode out = in.out;
    if (in.specialisation.fastPath() == FastPath.Simple.IDENTITY) {
      in.object(0).object(1);
      out.jump(outcomes == Outcomes.EQUAL ? Opcodes.IF_ACMPNE : Opcodes.IF_ACMPEQ, 2, isFalse);
    } else if (left == LONG && in.specialisation.operand(1) == LONG) {
      in.push(0).push(1).out.operation(Opcodes.LCMP, 2, int.class);
      out.jump(whenFalse(outcomes), 1, isFalse);
    } else if (left.isNumber()) {
      compareDoubles(in, outcomes);
      out.jump(whenFalse(outcomes), 1, isFalse);
    } else if (left == TEXT && binary.constants[1] instanceof Str text && text.isPacked()) {
      in.push(0).out.field("packed", long.class).primitive(text.packed);
      out.operation(Opcodes.LCMP, 2, int.class).jump(whenFalse(outcomes), 1, isFalse);
    } else if (left == TEXT) {
      in.push(0).meter().push(1).invoke("contentEquals", 2, boolean.class);
      out.jump(outcomes == Outcomes.EQUAL ? Opcodes.IFEQ : Opcodes.IFNE, 1, isFalse);
    } else {
      in.object(0).object(1);
      if (identical) {
        in.run().language().call(Comparisons.class, "identical", 4, boolean.class);
      } else {
        in.integer(outcomes).run().language();
        in.call(
            Comparisons.class,
            OperatorCode.sawNoNumbers(in) ? "holdsMixed" : "holds",
            5,
            boolean.class);
      }
      out.jump(Opcodes.IFEQ, 1, isFalse);
    }
  }

  /** Pushes -1, 0 or 1. For NaN it is a value that makes every comparison false but {@code !=}. */
  private static void compareDoubles(Operands in, int outcomes) {
    for (int operand = 0; operand < 2; operand++) {
      if (in.specialisation.operand(operand) == LONG) {
        in.requireSmall(operand);
      }
    }
    int comparison = (outcomes & Outcomes.LESS) != 0 ? Opcodes.DCMPG : Opcodes.DCMPL;
    double tolerance = in.instruction.language.tolerance();
    if (tolerance == 0) {
      in.pushAsDouble(0).pushAsDouble(1).out.operation(comparison, 2, int.class);
      return;
    }
    int left = in.temporary();
    int right = in.temporary();
    in.pushAsDouble(0).out.duplicate().store(left);
    in.pushAsDouble(1).out.duplicate().store(right);
    in.out.primitive(tolerance).invokeStatic(Comparisons.class, "isClearCut", 3, boolean.class);
    in.guards.require();
    in.out.load(left, double.class).load(right, double.class).operation(comparison, 2, int.class);
  }

  /** The jump to take on the result of a three-way comparison, if that is none of the outcomes. */
  private static int whenFalse(int outcomes) {
    return switch (outcomes) {
      case Outcomes.LESS -> Opcodes.IFGE;
      case Outcomes.LESS | Outcomes.EQUAL -> Opcodes.IFGT;
      case Outcomes.GREATER -> Opcodes.IFLE;
      case Outcomes.GREATER | Outcomes.EQUAL -> Opcodes.IFLT;
      case Outcomes.EQUAL -> Opcodes.IFNE;
      default -> Opcodes.IFEQ;
    };
  }
}
