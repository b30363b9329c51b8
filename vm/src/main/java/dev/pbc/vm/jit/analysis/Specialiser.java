package dev.pbc.vm.jit.analysis;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.jit.profile.FastPath.Simple;
import dev.pbc.vm.jit.profile.Profile;
import dev.pbc.vm.ops.Outcomes;
import dev.pbc.vm.register.Instruction;

/** Chooses an instruction's {@link Specialisation} from its operands and its profile. */
final class Specialiser {
  private final Instruction instruction;
  private final Profile profile;
  private final boolean speculative;
  private final Representation firstRepresentation;
  private final Representation secondRepresentation;

  Specialiser(
      Instruction instruction,
      Profile profile,
      Representation firstRepresentation,
      Representation secondRepresentation,
      boolean speculative) {
    this.instruction = instruction;
    this.profile = profile;
    this.speculative = speculative && !profile.unpredictable;
    this.firstRepresentation = firstRepresentation;
    this.secondRepresentation = secondRepresentation;
  }

  Specialisation specialise() {
    return switch (instruction.opcode) {
      case MOVE, SHARE, LEND, RECLAIM ->
          Specialisation.of(firstRepresentation, Representation.OBJECT, firstRepresentation);
      case BINARY, TEST -> binary(((Instruction.Binary) instruction).operator);
      case UNARY -> unary(((Instruction.Unary) instruction).operator);
      case GET_INDEX, SET_INDEX -> index();
      case NEXT ->
          fastPath() == Simple.RANGE
              ? new Specialisation(
                  Representation.OBJECT, Representation.OBJECT, Representation.LONG, Simple.RANGE)
              : Specialisation.BOXED;
      case CALL, SELECT_BY_TYPE -> Specialisation.boxed(fastPath());
      default -> Specialisation.BOXED;
    };
  }

  private Specialisation index() {
    Representation key =
        Representation.ofTypes(
            types(secondRepresentation, profile.secondTypes, Representation.OBJECT));
    boolean integer = key == Representation.LONG;
    return new Specialisation(
        Representation.OBJECT,
        integer ? Representation.LONG : Representation.OBJECT,
        Representation.OBJECT,
        integer || fastPath() instanceof FastPath.KnownKeys ? fastPath() : Simple.NONE);
  }

  private FastPath fastPath() {
    FastPath seen = profile.fastPath;
    return speculative && seen != null ? seen : Simple.NONE;
  }

  /**
   * The set of types to compile an operand for. If it has never been sampled, it is assumed to have
   * the type of the other operand.
   */
  private int types(Representation representation, int seen, Representation partner) {
    if (representation != Representation.OBJECT || !speculative) {
      return representation.bit;
    }
    return seen != 0 ? seen : partner.bit;
  }

  private Specialisation binary(BinaryOperator operator) {
    if (fastPath() == Simple.SHORT_TEXT) {
      return Specialisation.boxed(Simple.SHORT_TEXT);
    }
    int left = types(firstRepresentation, profile.firstTypes, secondRepresentation);
    int right = types(secondRepresentation, profile.secondTypes, firstRepresentation);
    if (((left | right) & Profile.OTHER) != 0) {
      return Specialisation.BOXED;
    }
    boolean integers = (left | right) == Profile.LONG;
    if (Outcomes.of(operator) != 0 || (operator == BinaryOperator.IDENTICAL && integers)) {
      return left == Profile.NUMBER || right == Profile.NUMBER
          ? Specialisation.BOXED
          : Specialisation.of(
              Representation.ofTypes(left), Representation.ofTypes(right), Representation.OBJECT);
    }
    if (integers) {
      return integerOperator(operator)
          ? Specialisation.of(Representation.LONG, Representation.LONG, Representation.LONG)
          : Specialisation.BOXED;
    }
    // If one operand is a double the result is a double, so the other may be either kind of number.
    return (left == Profile.DOUBLE || right == Profile.DOUBLE) && doubleOperator(operator)
        ? Specialisation.of(
            Representation.ofTypes(left), Representation.ofTypes(right), Representation.DOUBLE)
        : Specialisation.BOXED;
  }

  /**
   * Whether the operator can be compiled to give an integer. Most need a guard, against overflow, a
   * negative operand or an inexact quotient.
   */
  private boolean integerOperator(BinaryOperator operator) {
    return switch (operator) {
      case BIT_AND, BIT_OR, BIT_XOR -> true;
      case ADD, SUBTRACT, MULTIPLY, REMAINDER, SHIFT_LEFT, SHIFT_RIGHT ->
          speculative && profile.fastPath != Simple.NONE;
      case DIVIDE -> fastPath() == Simple.INTEGER_RESULT;
      default -> false;
    };
  }

  private boolean doubleOperator(BinaryOperator operator) {
    return switch (operator) {
      case ADD, SUBTRACT, MULTIPLY -> true;
      case DIVIDE -> speculative;
      default -> false;
    };
  }

  private Specialisation unary(UnaryOperator operator) {
    Representation representation =
        Representation.ofTypes(
            types(firstRepresentation, profile.firstTypes, Representation.OBJECT));
    boolean arithmetic =
        operator == UnaryOperator.NEGATE
            || operator == UnaryOperator.INCREMENT
            || operator == UnaryOperator.DECREMENT;
    return arithmetic && (speculative || representation == Representation.DOUBLE)
        ? Specialisation.of(representation, Representation.OBJECT, representation)
        : Specialisation.BOXED;
  }
}
