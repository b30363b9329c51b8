package dev.pbc.vm.jvm.analysis;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.link.Outcomes;
import dev.pbc.vm.machine.Layout;
import dev.pbc.vm.machine.Profile;

/** Makes the {@link Choice} for one instruction, from its operands' forms and its profile. */
final class Chooser {
  private final Instruction instruction;
  private final Profile profile;
  private final boolean guessing;
  private final Form firstForm;
  private final Form secondForm;

  Chooser(
      Instruction instruction, Profile profile, Form firstForm, Form secondForm, boolean guessing) {
    this.instruction = instruction;
    this.profile = profile;
    this.guessing = guessing && !profile.unpredictable;
    this.firstForm = firstForm;
    this.secondForm = secondForm;
  }

  Choice choose() {
    return switch (instruction.kind) {
      case MOVE, SHARE, LEND, RECLAIM -> Choice.of(firstForm, Form.OBJECT, firstForm);
      case BINARY, TEST -> binary((BinaryOperator) instruction.detail);
      case UNARY -> unary((UnaryOperator) instruction.detail);
      case GET_INDEX, SET_INDEX -> index();
      case NEXT ->
          onlyShape() == 0 ? new Choice(Form.OBJECT, Form.OBJECT, Form.LONG, 0) : Choice.BOXED;
      case CALL -> onlyShape() > 0 ? shaped() : Choice.BOXED;
      case SELECT_BY_TYPE ->
          onlyShape() > 0
                  && onlyShape() <= Math.min(instruction.places().length, Profile.MAX_SHAPE - 1)
              ? shaped()
              : Choice.BOXED;
      default -> Choice.BOXED;
    };
  }

  private Choice index() {
    Form key = Form.ofTypes(types(secondForm, profile.secondTypes, Form.OBJECT));
    boolean integer = key == Form.LONG;
    int layout = onlyShape();
    boolean known =
        layout == Layout.RECORD.ordinal()
            ? profile.recordKeys != null
            : integer && layout != Layout.OTHER.ordinal();
    return new Choice(
        Form.OBJECT,
        integer ? Form.LONG : Form.OBJECT,
        Form.OBJECT,
        known ? layout : Choice.GENERAL);
  }

  private int onlyShape() {
    int shapes = profile.shapes;
    return guessing && Integer.bitCount(shapes) == 1
        ? Integer.numberOfTrailingZeros(shapes)
        : Choice.GENERAL;
  }

  private Choice shaped() {
    return new Choice(Form.OBJECT, Form.OBJECT, Form.OBJECT, onlyShape());
  }

  /** The types to compile for. An operand that was never seen is guessed to match its partner. */
  private int types(Form form, int seen, Form partner) {
    if (form != Form.OBJECT || !guessing) {
      return form.bit;
    }
    return seen != 0 ? seen : partner.bit;
  }

  private Choice binary(BinaryOperator operator) {
    int left = types(firstForm, profile.firstTypes, secondForm);
    int right = types(secondForm, profile.secondTypes, firstForm);
    if (((left | right) & Profile.OTHER) != 0) {
      return Choice.BOXED;
    }
    boolean integers = (left | right) == Profile.LONG;
    if (Outcomes.of(operator) != 0 || (operator == BinaryOperator.IDENTICAL && integers)) {
      return left == Profile.NUMBER || right == Profile.NUMBER
          ? Choice.BOXED
          : Choice.of(Form.ofTypes(left), Form.ofTypes(right), Form.OBJECT);
    }
    if (integers) {
      return integerOperator(operator) ? Choice.of(Form.LONG, Form.LONG, Form.LONG) : Choice.BOXED;
    }
    // One double is enough to make the result one, so the other operand may be either kind.
    return (left == Profile.DOUBLE || right == Profile.DOUBLE) && doubleOperator(operator)
        ? Choice.of(Form.ofTypes(left), Form.ofTypes(right), Form.DOUBLE)
        : Choice.BOXED;
  }

  /** Whether the result is an integer, if need be by a guess: no overflow, no sign, no fraction. */
  private boolean integerOperator(BinaryOperator operator) {
    return switch (operator) {
      case BIT_AND, BIT_OR, BIT_XOR -> true;
      case ADD, SUBTRACT, MULTIPLY, REMAINDER, SHIFT_LEFT, SHIFT_RIGHT ->
          guessing && profile.shapes <= 1;
      case DIVIDE -> onlyShape() == 0;
      default -> false;
    };
  }

  private boolean doubleOperator(BinaryOperator operator) {
    return switch (operator) {
      case ADD, SUBTRACT, MULTIPLY -> true;
      case DIVIDE -> guessing;
      default -> false;
    };
  }

  private Choice unary(UnaryOperator operator) {
    Form form = Form.ofTypes(types(firstForm, profile.firstTypes, Form.OBJECT));
    boolean arithmetic =
        operator == UnaryOperator.NEGATE
            || operator == UnaryOperator.INCREMENT
            || operator == UnaryOperator.DECREMENT;
    return arithmetic && (guessing || form == Form.DOUBLE)
        ? Choice.of(form, Form.OBJECT, form)
        : Choice.BOXED;
  }
}
