package dev.pbc.vm.register;

import dev.pbc.runtime.bytecode.UnaryOperator;

/**
 * The cases of the interpreter's switch: one for each frequent shape of instruction, and {@link
 * #OTHER} for the rest. They are integers because a switch on an enum costs two more loads.
 */
public final class Dispatch {
  public static final int OTHER = 0;
  public static final int MOVE = 1;
  public static final int CHECK = 2;
  public static final int LOAD_GLOBAL = 3;
  public static final int LOAD_CAPTURE = 4;
  public static final int LOAD_UPVALUE = 5;
  public static final int LOAD_CAPTURED_UPVALUE = 6;
  public static final int STORE_UPVALUE = 7;
  public static final int STORE_CAPTURED_UPVALUE = 8;

  /** A load of a global that skips the {@code TO_CALLABLE} after it if there is nothing to do. */
  public static final int LOAD_FUNCTION = 9;

  public static final int LOOP = 10;
  public static final int BRANCH = 11;
  public static final int COMPARE = 12;
  public static final int COMPARE_INTEGER = 13;
  public static final int NEXT = 14;
  public static final int RETURN = 15;
  public static final int CALL = 16;

  /** {@code CALL_NAMED} and {@code APPLY}. */
  public static final int CALL_INDIRECTLY = 17;

  public static final int TO_CALLABLE = 18;
  public static final int SELECT_BY_TYPE = 19;
  public static final int GET_METHOD = 20;
  public static final int GET_INDEX = 21;
  public static final int GET_KEY = 22;
  public static final int SET_INDEX = 23;
  public static final int SET_KEY = 24;
  public static final int GET_FIELD = 25;
  public static final int SET_FIELD = 26;
  public static final int MAKE_ARRAY = 27;
  public static final int ADD = 28;
  public static final int ADD_INTEGER = 29;
  public static final int SUBTRACT = 30;
  public static final int SUBTRACT_INTEGER = 31;
  public static final int MULTIPLY = 32;
  public static final int DIVIDE = 33;
  public static final int REMAINDER = 34;
  public static final int INCREMENT = 35;
  public static final int TAIL_CALL = 36;

  /** A backward jump that counts its iterations, and may enter compiled code. */
  public static final int HOT_LOOP = 37;

  /** Records the operands' types, and then dispatches again. */
  public static final int PROFILE = 38;

  /** The start of a segment of a large function, which may enter compiled code. */
  public static final int SEGMENT = 39;

  private Dispatch() {}

  /** The quickest case for an instruction, which may skip the one after it. */
  public static int fused(Instruction instruction) {
    int plain = plain(instruction);
    Instruction next = instruction.next;
    return plain == LOAD_GLOBAL
            && next.opcode == RegisterOpcode.TO_CALLABLE
            && next.slots[0] == instruction.target
            && next.target == instruction.target
        ? LOAD_FUNCTION
        : plain;
  }

  /** The case that does this instruction and no more. */
  public static int plain(Instruction instruction) {
    return switch (instruction.opcode) {
      case MOVE -> MOVE;
      case CHECK -> CHECK;
      case LOAD -> load(((Instruction.OnVariable) instruction).location);
      case STORE -> store(((Instruction.OnVariable) instruction).location);
      case LOOP -> LOOP;
      case BRANCH -> BRANCH;
      case TEST -> test((Instruction.Binary) instruction);
      case NEXT -> NEXT;
      case RETURN -> RETURN;
      case CALL -> CALL;
      case CALL_NAMED, APPLY -> CALL_INDIRECTLY;
      case TAIL_CALL, TAIL_APPLY -> TAIL_CALL;
      case TO_CALLABLE -> TO_CALLABLE;
      case SELECT_BY_TYPE -> SELECT_BY_TYPE;
      case GET_METHOD -> GET_METHOD;
      case GET_INDEX -> ((Instruction.Index) instruction).hasConstantKey() ? GET_KEY : GET_INDEX;
      case SET_INDEX -> ((Instruction.Index) instruction).hasConstantKey() ? SET_KEY : SET_INDEX;
      case GET_FIELD -> GET_FIELD;
      case SET_FIELD -> SET_FIELD;
      case MAKE_ARRAY -> MAKE_ARRAY;
      case BINARY -> binary((Instruction.Binary) instruction);
      case UNARY ->
          ((Instruction.Unary) instruction).operator == UnaryOperator.INCREMENT ? INCREMENT : OTHER;
      default -> OTHER;
    };
  }

  private static int load(Location location) {
    return switch (location.where()) {
      case GLOBAL -> LOAD_GLOBAL;
      case CAPTURE -> LOAD_CAPTURE;
      case UPVALUE -> LOAD_UPVALUE;
      case CAPTURED_UPVALUE -> LOAD_CAPTURED_UPVALUE;
      case SLOT -> OTHER;
    };
  }

  private static int store(Location location) {
    return switch (location.where()) {
      case UPVALUE -> STORE_UPVALUE;
      case CAPTURED_UPVALUE -> STORE_CAPTURED_UPVALUE;
      default -> OTHER;
    };
  }

  private static int test(Instruction.Binary test) {
    return test.outcomes == 0 ? OTHER : hasImmediate(test) ? COMPARE_INTEGER : COMPARE;
  }

  private static int binary(Instruction.Binary instruction) {
    boolean immediate = hasImmediate(instruction);
    return switch (instruction.operator) {
      case ADD -> immediate ? ADD_INTEGER : ADD;
      case SUBTRACT -> immediate ? SUBTRACT_INTEGER : SUBTRACT;
      case MULTIPLY -> MULTIPLY;
      case DIVIDE -> DIVIDE;
      case REMAINDER -> REMAINDER;
      default -> OTHER;
    };
  }

  private static boolean hasImmediate(Instruction instruction) {
    return instruction.constants[0] == null && instruction.constants[1] instanceof Long;
  }
}
