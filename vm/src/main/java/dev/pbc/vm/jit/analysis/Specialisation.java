package dev.pbc.vm.jit.analysis;

import dev.pbc.vm.jit.profile.FastPath;

/**
 * How one instruction is compiled. If it takes an operand as a primitive that is held as an object,
 * a guard checks the operand's type.
 *
 * @param first the representation in which it takes its first operand
 * @param second the same for its second operand
 * @param result the representation of what it writes to its target
 * @param fastPath the special case that it checks with a guard and runs inline
 */
public record Specialisation(
    Representation first, Representation second, Representation result, FastPath fastPath) {
  /** Takes and gives objects, and has no guard. */
  static final Specialisation BOXED = boxed(FastPath.Simple.NONE);

  static Specialisation of(Representation first, Representation second, Representation result) {
    return new Specialisation(first, second, result, FastPath.Simple.NONE);
  }

  static Specialisation boxed(FastPath fastPath) {
    return new Specialisation(
        Representation.OBJECT, Representation.OBJECT, Representation.OBJECT, fastPath);
  }
}
