package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.analysis.Specialisation;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.jit.profile.Profile;
import dev.pbc.vm.ops.Comparisons;
import dev.pbc.vm.ops.Operators;
import dev.pbc.vm.ops.Outcomes;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterOpcode;
import java.util.Objects;
import org.objectweb.asm.Opcodes;

/** Writes the code of operators. */
final class OperatorCode {
  private OperatorCode() {}

  private static BinaryOperator operatorOf(Operands in) {
    return ((Instruction.Binary) in.instruction).operator;
  }

  private static boolean isTest(BinaryOperator operator) {
    return Outcomes.of(operator) != 0 || operator == BinaryOperator.IDENTICAL;
  }

  /** Whether the instruction needs only JVM instructions that cannot throw. */
  static boolean isInfallible(Operands in) {
    Specialisation specialisation = in.specialisation;
    if (in.instruction instanceof Instruction.Binary binary && isTest(binary.operator)) {
      return in.representation(0) == Representation.LONG
          && in.representation(1) == Representation.LONG;
    }
    return specialisation.result() == Representation.DOUBLE
        && in.representation(0) != Representation.OBJECT
        && (in.instruction.opcode == RegisterOpcode.UNARY
            || (operatorOf(in) != BinaryOperator.DIVIDE
                && in.representation(1) != Representation.OBJECT));
  }

  /** Pushes an {@code int}, and returns the JVM opcode that jumps if the comparison is false. */
  static int test(Operands in) {
    if (in.specialisation.first() != Representation.LONG
        || in.specialisation.second() != Representation.LONG) {
      truth(in);
      return Opcodes.IFEQ;
    }
    in.as(0, Representation.LONG)
        .as(1, Representation.LONG)
        .out
        .operation(Opcodes.LCMP, 2, int.class);
    return switch (outcomes(in)) {
      case Outcomes.LESS -> Opcodes.IFGE;
      case Outcomes.LESS | Outcomes.EQUAL -> Opcodes.IFGT;
      case Outcomes.GREATER -> Opcodes.IFLE;
      case Outcomes.GREATER | Outcomes.EQUAL -> Opcodes.IFLT;
      case Outcomes.EQUAL -> Opcodes.IFNE;
      default -> Opcodes.IFEQ;
    };
  }

  private static int outcomes(Operands in) {
    return operatorOf(in) == BinaryOperator.IDENTICAL
        ? Outcomes.EQUAL
        : ((Instruction.Binary) in.instruction).outcomes;
  }

  /** Leaves a {@code boolean}. */
  private static void truth(Operands in) {
    Specialisation specialisation = in.specialisation;
    if (specialisation.fastPath() == FastPath.Simple.SHORT_TEXT) {
      equalsShortText(in);
      return;
    }
    in.as(0, specialisation.first()).as(1, specialisation.second());
    if (specialisation.first() == Representation.LONG
        && specialisation.second() == Representation.LONG) {
      in.integer(outcomes(in)).out.invokeStatic(Comparisons.class, "holds", 3, boolean.class);
    } else if (operatorOf(in) == BinaryOperator.IDENTICAL) {
      in.run().language().out.invokeStatic(Comparisons.class, "identical", 4, boolean.class);
    } else {
      String name =
          specialisation.first() == Representation.OBJECT && sawNoNumbers(in)
              ? "holdsMixed"
              : "holds";
      in.integer(outcomes(in)).run().language();
      in.out.invokeStatic(Comparisons.class, name, 5, boolean.class);
    }
  }

  /**
   * Rules are full of these tests, and the general comparison is much code for HotSpot to inline.
   */
  private static void equalsShortText(Operands in) {
    Str text = (Str) Objects.requireNonNull(in.instruction.constants[1]);
    in.object(0).guard("isText", 1, Str.class).constant(text, Str.class);
    in.out.invoke(text.isPacked() ? "samePacked" : "sameUnpacked", 1, boolean.class);
    if (outcomes(in) == Outcomes.UNEQUAL) {
      in.out.integer(1).operation(Opcodes.IXOR, 2, boolean.class);
    }
  }

  private static boolean sawNoNumbers(Operands in) {
    return in.profile.firstTypes == Profile.OTHER || in.profile.secondTypes == Profile.OTHER;
  }

  static void binary(Operands in) {
    BinaryOperator operator = operatorOf(in);
    if (isTest(operator)) {
      truth(in);
      in.out.box();
    } else if (in.specialisation.result() == Representation.LONG) {
      onLongs(in.as(0, Representation.LONG).as(1, Representation.LONG), operator);
    } else if (in.specialisation.result() == Representation.DOUBLE) {
      widened(in, 0, in.specialisation.first());
      widened(in, 1, in.specialisation.second());
      onDoubles(in, operator);
    } else {
      onObjects(in.object(0).object(1).run().language(), operator);
    }
  }

  private static void onLongs(Operands in, BinaryOperator operator) {
    switch (operator) {
      case ADD -> exact(in, "addExact", 2);
      case SUBTRACT -> exact(in, "subtractExact", 2);
      case MULTIPLY -> exact(in, "multiplyExact", 2);
      case DIVIDE -> in.guard("divide", 2, long.class);
      case REMAINDER -> in.guard("remainder", 2, long.class);
      case SHIFT_LEFT -> in.guard("shiftLeft", 2, long.class);
      case SHIFT_RIGHT -> in.guard("shiftRight", 2, long.class);
      case BIT_AND -> in.out.operation(Opcodes.LAND, 2, long.class);
      case BIT_OR -> in.out.operation(Opcodes.LOR, 2, long.class);
      default -> in.out.operation(Opcodes.LXOR, 2, long.class);
    }
  }

  private static void exact(Operands in, String name, int arguments) {
    in.guardedCall(Math.class, name, arguments, long.class);
  }

  private static void widened(Operands in, int operand, Representation representation) {
    in.as(operand, representation);
    if (representation == Representation.LONG) {
      in.out.operation(Opcodes.L2D, 1, double.class);
    } else if (representation == Representation.OBJECT) {
      in.guard("isNumber", 1, double.class);
    }
  }

  private static void onDoubles(Operands in, BinaryOperator operator) {
    switch (operator) {
      case ADD -> in.out.operation(Opcodes.DADD, 2, double.class);
      case SUBTRACT -> in.out.operation(Opcodes.DSUB, 2, double.class);
      case MULTIPLY -> in.out.operation(Opcodes.DMUL, 2, double.class);
      default -> in.guard("divide", 2, double.class);
    }
  }

  private static void onObjects(Operands in, BinaryOperator operator) {
    switch (operator) {
      case ADD -> in.call(Operators.class, sawNoNumbers(in) ? "addMixed" : "add", 4);
      case SUBTRACT -> in.call(Operators.class, "subtract", 4);
      case MULTIPLY -> in.call(Operators.class, "multiply", 4);
      case DIVIDE -> in.call(Operators.class, "divide", 4);
      case REMAINDER -> in.call(Operators.class, "remainder", 4);
      case CONCAT -> in.call(Operators.class, "concat", 4);
      default -> in.constant(operator, BinaryOperator.class).call(Operators.class, "binary", 5);
    }
  }

  static void unary(Operands in) {
    UnaryOperator operator = ((Instruction.Unary) in.instruction).operator;
    Representation representation = in.specialisation.result();
    in.as(0, representation);
    if (representation == Representation.OBJECT && operator == UnaryOperator.NOT) {
      in.run().language().call(Operators.class, "not", 3);
    } else if (representation == Representation.OBJECT) {
      in.run().language().constant(operator, UnaryOperator.class).call(Operators.class, "unary", 4);
    } else if (representation == Representation.LONG) {
      boolean up = operator == UnaryOperator.INCREMENT;
      exact(
          in,
          operator == UnaryOperator.NEGATE
              ? "negateExact"
              : up ? "incrementExact" : "decrementExact",
          1);
    } else if (operator == UnaryOperator.NEGATE) {
      in.out.operation(Opcodes.DNEG, 1, double.class);
    } else {
      in.out.primitive(operator == UnaryOperator.INCREMENT ? 1.0 : -1.0);
      in.out.operation(Opcodes.DADD, 2, double.class);
    }
  }
}
