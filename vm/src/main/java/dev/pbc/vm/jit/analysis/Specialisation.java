package dev.pbc.vm.jit.analysis;

/**
 * How one instruction is compiled.
 *
 * @param first the form in which it takes its first operand; an object that is wanted as a
 *     primitive is guessed to be one
 * @param second likewise
 * @param result the form of what it writes to its target
 * @param shape the one {@link Profile#shapes shape} that it guesses, or {@link #GENERAL}
 */
public record Specialisation(
    Representation first, Representation second, Representation result, int shape) {
  public static final int GENERAL = -1;

  /** Takes and gives objects, and guesses nothing. */
  static final Specialisation BOXED =
      new Specialisation(
          Representation.OBJECT, Representation.OBJECT, Representation.OBJECT, GENERAL);

  static Specialisation of(Representation first, Representation second, Representation result) {
    return new Specialisation(first, second, result, GENERAL);
  }
}
