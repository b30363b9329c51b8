package dev.pbc.runtime.bytecode.verify;

import static dev.pbc.runtime.bytecode.verify.InvalidProgramException.unverifiable;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Slot;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.VariableSpace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the functions of one program: first each operand alone, then the flow of the stack. */
final class FunctionVerifier {
  private final Program program;

  /** The constants that the record being checked uses as keys. It is clear between records. */
  private final boolean[] keysSeen;

  FunctionVerifier(Program program) {
    this.program = program;
    this.keysSeen = new boolean[program.constants().size()];
  }

  void verify(FunctionDefinition function) {
    checkShape(function);
    for (int at = 0; at < function.code().length(); at++) {
      String fault = instructionFault(function, at);
      if (fault != null) {
        throw unverifiable(function, at, fault);
      }
    }
    boolean hasHandlers = !function.handlers().isEmpty();
    if (hasHandlers) {
      HandlerVerifier.checkRanges(function);
    }
    int[] depths = StackDepths.of(function);
    // The depth after an instruction is the depth before the next one, so looking only at the
    // latter misses no peak.
    int deepest = 0;
    for (int depth : depths) {
      deepest = Math.max(deepest, depth);
    }
    if (deepest != function.maxStack()) {
      throw unverifiable(
          function, "its stack reaches depth " + deepest + ", not " + function.maxStack());
    }
    if (hasHandlers) {
      HandlerVerifier.checkCoveredCode(function, depths);
    }
  }

  private void checkShape(FunctionDefinition function) {
    if (function.requiredCount() < 0
        || function.requiredCount() > function.parameterCount()
        || function.parameterCount() > function.locals().size()) {
      throw unverifiable(function, "its counts of parameters and locals do not fit together");
    }
    if (function.ownerClass() != FunctionDefinition.NO_CLASS
        && !isIndex(function.ownerClass(), program.classes())) {
      throw unverifiable(function, "its class is out of range");
    }
    if (function.code().length() == 0) {
      throw unverifiable(function, "it has no code");
    }
  }

  private @Nullable String instructionFault(FunctionDefinition function, int at) {
    Code code = function.code();
    Opcode opcode = code.opcodes()[at];
    int operand = code.operands()[at];
    int[] list = code.lists()[at];
    if (!isValid(function, opcode.operand(), operand)) {
      return "has a bad operand " + operand;
    }
    for (int item : list) {
      if (opcode.list() == Operand.NONE || !isValid(function, opcode.list(), item)) {
        return "has a bad list item " + item;
      }
    }
    if (opcode.operand() == Operand.TARGET && operand <= at && opcode != Opcode.JUMP) {
      return "goes backwards";
    }
    return switch (opcode) {
      case STORE ->
          isCapture(operand) && !slot(function, operand).upvalue()
              ? "changes a capture that is not a cell"
              : null;
      case RESET -> isCapture(operand) ? "resets a capture" : null;
      case CLOSURE -> capturesFault(function, list, program.functions().get(operand).captures());
      case CALL_NAMED ->
          list.length < 1 || list.length > operand
              ? "needs from one name to one for each argument"
              : null;
      case SELECT_BY_TYPE -> list.length == 0 ? "has no candidate" : null;
      case MAKE_RECORD -> areDistinct(list) ? null : "repeats a key";
      default -> null;
    };
  }

  private boolean isValid(FunctionDefinition function, Operand kind, int value) {
    List<Object> constants = program.constants();
    return switch (kind) {
      case NONE -> value == 0;
      case INTEGER -> true;
      // No instruction adds more than one value to the stack, so a valid count is less than the
      // length of the code.
      case COUNT, TARGET -> value >= 0 && value < function.code().length();
      case CONSTANT -> isIndex(value, constants);
      case NAME -> isIndex(value, constants) && constants.get(value) instanceof String;
      case KEY ->
          isIndex(value, constants)
              && (constants.get(value) instanceof String || constants.get(value) instanceof Long);
      case VARIABLE -> VariableSpace.isValid(value) && isDeclared(function, value);
      case FUNCTION -> value != 0 && isIndex(value, program.functions());
    };
  }

  private boolean isDeclared(FunctionDefinition function, int variable) {
    List<?> space = isGlobal(variable) ? program.globals() : slots(function, variable);
    return isIndex(VariableSpace.index(variable), space);
  }

  private static @Nullable String capturesFault(
      FunctionDefinition function, int[] given, List<Slot> wanted) {
    if (given.length != wanted.size()) {
      return "gives " + given.length + " captures to a function that has " + wanted.size();
    }
    for (int i = 0; i < given.length; i++) {
      if (isGlobal(given[i])) {
        return "captures a global";
      }
      if (slot(function, given[i]).upvalue() != wanted.get(i).upvalue()) {
        return "mixes up a cell and a plain variable in capture " + i;
      }
    }
    return null;
  }

  /** No constant is in the pool twice, so keys are distinct exactly if their indexes are. */
  private boolean areDistinct(int[] keys) {
    boolean distinct = true;
    for (int key : keys) {
      distinct &= !keysSeen[key];
      keysSeen[key] = true;
    }
    for (int key : keys) {
      keysSeen[key] = false;
    }
    return distinct;
  }

  private static boolean isIndex(int index, List<?> list) {
    return index >= 0 && index < list.size();
  }

  private static boolean isGlobal(int variable) {
    return VariableSpace.of(variable) == VariableSpace.GLOBAL;
  }

  private static boolean isCapture(int variable) {
    return VariableSpace.of(variable) == VariableSpace.CAPTURE;
  }

  private static List<Slot> slots(FunctionDefinition function, int variable) {
    return isCapture(variable) ? function.captures() : function.locals();
  }

  private static Slot slot(FunctionDefinition function, int variable) {
    return slots(function, variable).get(VariableSpace.index(variable));
  }
}
