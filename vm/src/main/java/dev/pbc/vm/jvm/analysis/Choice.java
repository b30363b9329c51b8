package dev.pbc.vm.jvm.analysis;

/**
 * How one instruction is compiled.
 *
 * @param first the form in which it takes its first operand; an object that is wanted as a
 *     primitive is guessed to be one
 * @param second likewise
 * @param result the form of what it writes to its target
 * @param shape the one {@link Profile#shapes shape} that it guesses, or {@link #GENERAL}
 */
public record Choice(Form first, Form second, Form result, int shape) {
  public static final int GENERAL = -1;

  /** Takes and gives objects, and guesses nothing. */
  static final Choice BOXED = new Choice(Form.OBJECT, Form.OBJECT, Form.OBJECT, GENERAL);

  static Choice of(Form first, Form second, Form result) {
    return new Choice(first, second, result, GENERAL);
  }
}
