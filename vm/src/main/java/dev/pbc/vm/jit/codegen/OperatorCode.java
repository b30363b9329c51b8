package dev.pbc.vm.jit.codegen;

import static dev.pbc.vm.jit.analysis.Representation.BOOLEAN;
import static dev.pbc.vm.jit.analysis.Representation.DOUBLE;
import static dev.pbc.vm.jit.analysis.Representation.LONG;
import static dev.pbc.vm.jit.analysis.Representation.OBJECT;
import static dev.pbc.vm.jit.analysis.Representation.TAGGED;
import static dev.pbc.vm.jit.analysis.Representation.TEXT;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Tagged;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.profile.Types;
import dev.pbc.vm.jit.support.TaggedArithmetic;
import dev.pbc.vm.ops.Operators;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes the code of the operators other than comparisons. */
final class OperatorCode {
  private OperatorCode() {}

  static boolean sawNoNumbers(Operands in) {
    for (int operand = 0; operand < 2; operand++) {
      Object constant = in.instruction.constants[operand];
      int types = constant != null ? Types.of(constant) : in.profile.operandTypes(operand);
      if (Types.areAll(types, ~Types.NUMBER)) {
        return true;
      }
    }
    return false;
  }

  static void binary(Operands in, BinaryOperator operator) {
    switch (in.specialisation.result()) {
      case LONG -> onLongs(in, operator);
      case DOUBLE -> onDoubles(in, operator);
      case TAGGED -> onTagged(in.push(0).push(1), nameOf(operator), 2);
      case TEXT -> in.push(0).meter().push(1).invoke("concat", 2, Str.class);
      default -> onObjects(in.object(0).object(1).run().language(), operator);
    }
  }

  private static void onLongs(Operands in, BinaryOperator operator) {
    switch (operator) {
      case ADD, SUBTRACT -> {
        boolean adds = operator == BinaryOperator.ADD;
        if (in.instruction.constants[1] instanceof Long amount && Tagged.isSmall(amount)) {
          addConstant(in, adds ? amount : -amount);
        } else {
          exact(in.push(0).push(1), adds ? "addExact" : "subtractExact", 2);
        }
      }
      case MULTIPLY -> exact(in.push(0).push(1), "multiplyExact", 2);
      case DIVIDE -> {
        requireAtLeast(in, 1, 1);
        in.push(0).push(1).out.operation(Opcodes.LREM, 2, long.class);
        in.guards.failIf(Opcodes.IFNE, 0L);
        in.push(0).push(1).out.operation(Opcodes.LDIV, 2, long.class);
      }
      case REMAINDER -> {
        requireAtLeast(in, 0, 0);
        requireAtLeast(in, 1, 1);
        in.push(0).push(1).out.operation(Opcodes.LREM, 2, long.class);
      }
      case SHIFT_LEFT -> shift(in, Opcodes.LSHL);
      case SHIFT_RIGHT -> {
        requireAtLeast(in, 0, 0);
        shift(in, Opcodes.LSHR);
      }
      case COMPARE ->
          in.push(0)
              .push(1)
              .out
              .operation(Opcodes.LCMP, 2, int.class)
              .operation(Opcodes.I2L, 1, long.class);
      case BIT_AND -> in.push(0).push(1).out.operation(Opcodes.LAND, 2, long.class);
      case BIT_OR -> in.push(0).push(1).out.operation(Opcodes.LOR, 2, long.class);
      default -> in.push(0).push(1).out.operation(Opcodes.LXOR, 2, long.class);
    }
  }

  /**
   * One comparison finds the overflow. That is quicker than a call, until HotSpot has inlined it.
   */
  private static void addConstant(Operands in, long amount) {
    in.push(0);
    if (amount >= 0) {
      in.guards.failIf(Opcodes.IFGT, Long.MAX_VALUE - amount);
    } else {
      in.guards.failIf(Opcodes.IFLT, Long.MIN_VALUE - amount);
    }
    in.push(0).out.primitive(amount).operation(Opcodes.LADD, 2, long.class);
  }

  /** HotSpot turns each of Math's exact methods into the operation and one jump. */
  private static void exact(Operands in, String name, int arguments) {
    Label start = in.guards.begin();
    in.out.invokeStatic(Math.class, name, arguments, long.class);
    in.guards.end(start);
  }

  private static void requireAtLeast(Operands in, int operand, long least) {
    if (!(in.instruction.constants[operand] instanceof Long constant && constant >= least)) {
      in.push(operand).guards.failIf(Opcodes.IFLT, least);
    }
  }

  private static void shift(Operands in, int opcode) {
    if (!(in.instruction.constants[1] instanceof Long count && Operators.isPlainLeftShift(count))) {
      in.push(1).out.invokeStatic(Operators.class, "isPlainLeftShift", 1, boolean.class);
      in.guards.require();
    }
    in.push(0).push(1).out.operation(Opcodes.L2I, 1, int.class).operation(opcode, 2, long.class);
  }

  private static void onDoubles(Operands in, BinaryOperator operator) {
    Object constant = in.instruction.constants[1];
    if (operator == BinaryOperator.DIVIDE && (constant == null || Arithmetic.isZero(constant))) {
      in.pushAsDouble(1).out.primitive(0.0).operation(Opcodes.DCMPL, 2, int.class);
      in.guards.failIf(Opcodes.IFEQ, 1);
    }
    int opcode =
        switch (operator) {
          case ADD -> Opcodes.DADD;
          case SUBTRACT -> Opcodes.DSUB;
          case MULTIPLY -> Opcodes.DMUL;
          default -> Opcodes.DDIV;
        };
    in.pushAsDouble(0).pushAsDouble(1).out.operation(opcode, 2, double.class);
  }

  private static void onTagged(Operands in, String name, int arguments) {
    in.out.invokeStatic(TaggedArithmetic.class, name, arguments, long.class);
    in.requireNumber();
  }

  private static String nameOf(BinaryOperator operator) {
    return switch (operator) {
      case ADD -> "add";
      case SUBTRACT -> "subtract";
      case MULTIPLY -> "multiply";
      case DIVIDE -> "divide";
      case REMAINDER -> "remainder";
      default -> "concat";
    };
  }

  private static void onObjects(Operands in, BinaryOperator operator) {
    switch (operator) {
      case ADD -> in.call(Operators.class, sawNoNumbers(in) ? "addMixed" : "add", 4);
      case SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, CONCAT ->
          in.call(Operators.class, nameOf(operator), 4);
      default -> in.constant(operator, BinaryOperator.class).call(Operators.class, "binary", 5);
    }
  }

  static void unary(Operands in, UnaryOperator operator) {
    Representation representation = in.specialisation.result();
    long amount = operator == UnaryOperator.INCREMENT ? 1 : -1;
    if (representation == BOOLEAN) {
      in.push(0).integer(1).out.operation(Opcodes.IXOR, 2, boolean.class);
    } else if (representation == OBJECT && operator == UnaryOperator.NOT) {
      in.push(0).run().language().call(Operators.class, "not", 3);
    } else if (representation == OBJECT) {
      in.push(0)
          .run()
          .language()
          .constant(operator, UnaryOperator.class)
          .call(Operators.class, "unary", 4);
    } else if (operator == UnaryOperator.NEGATE) {
      negate(in.push(0), representation);
    } else if (representation == LONG) {
      addConstant(in, amount);
    } else if (representation == DOUBLE) {
      in.push(0).out.primitive((double) amount).operation(Opcodes.DADD, 2, double.class);
    } else {
      in.push(0).out.primitive(amount);
      onTagged(in, "add", 2);
    }
  }

  private static void negate(Operands in, Representation representation) {
    switch (representation) {
      case LONG -> exact(in, "negateExact", 1);
      case DOUBLE -> in.out.operation(Opcodes.DNEG, 1, double.class);
      default -> onTagged(in, "negate", 1);
    }
  }
}
