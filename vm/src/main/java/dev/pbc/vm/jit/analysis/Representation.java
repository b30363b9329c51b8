package dev.pbc.vm.jit.analysis;

import dev.pbc.vm.jit.profile.Profile;

/** How compiled code holds the value of a slot. */
public enum Representation {
  LONG(Profile.LONG),
  DOUBLE(Profile.DOUBLE),
  /** Any value; or null for an unset variable, or a cell. */
  OBJECT(Profile.OTHER);

  /** The matching bit in a {@link Profile}'s sets of types. */
  final int bit;

  Representation(int bit) {
    this.bit = bit;
  }

  /** The primitive form if the set holds exactly one kind of number. */
  static Representation ofTypes(int types) {
    return types == Profile.LONG ? LONG : types == Profile.DOUBLE ? DOUBLE : OBJECT;
  }
}
