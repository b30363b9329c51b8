package dev.pbc.vm.jit.analysis;

import dev.pbc.vm.jit.profile.Profile;

/** How compiled code holds the value of a slot. */
public enum Representation {
  LONG(Profile.LONG),
  DOUBLE(Profile.DOUBLE),
  /** Any value. It is also used for an upvalue, and for the null of an unset variable. */
  OBJECT(Profile.OTHER);

  /** The matching bit in a {@link Profile}'s sets of types. */
  final int bit;

  Representation(int bit) {
    this.bit = bit;
  }

  /** A primitive if the set holds exactly one kind of number, and otherwise {@code OBJECT}. */
  static Representation ofTypes(int types) {
    return types == Profile.LONG ? LONG : types == Profile.DOUBLE ? DOUBLE : OBJECT;
  }
}
