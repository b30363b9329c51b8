package dev.pbc.vm.machine;

import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.vm.register.Instruction;
import org.jspecify.annotations.Nullable;

/**
 * What has been seen at one instruction. Threads update it without locks: it only ever leads to
 * guesses, which compiled code checks.
 */
public final class Profile {
  // Sets of types.
  public static final int LONG = 1;
  public static final int DOUBLE = 2;
  public static final int OTHER = 4;
  public static final int NUMBER = LONG | DOUBLE;

  /** Larger numbers count as this one in {@link #shapes}. */
  public static final int MAX_SHAPE = 31;

  /** Types are recorded for so many slots of a frame. */
  private static final int MAX_SLOTS = 4096;

  /** The types of the first two operands. */
  public int firstTypes;

  public int secondTypes;

  /**
   * A set of small numbers. For a call, the arities of native bodies, and 0 for any other callee;
   * for a selection by type, the type indexes plus one; for indexing, the {@link Layout}s; for
   * {@code NEXT}, 0 for a range and 1 for another cursor; for arithmetic on two integers, 0 if
   * compiled code can give an integer and 1 if not.
   */
  public int shapes;

  /** The keys of the one {@link Layout#RECORD} that has been indexed here. */
  public @Nullable KeyIndex recordKeys;

  public boolean sampled;

  /** Whether a guess here has failed for a reason that the profile cannot hold. */
  public boolean unpredictable;

  /** Whether paths meet here. Then the types of all slots are recorded. */
  boolean joins;

  private byte @Nullable [] slotTypes;

  int samplesLeft;

  /** For a loop that has gone round. */
  @Nullable HotnessCounter heat;

  public static Profile of(Instruction instruction) {
    if (instruction.profile instanceof Profile profile) {
      return profile;
    }
    Profile profile = new Profile();
    instruction.profile = profile;
    return profile;
  }

  /** A copy that no other thread changes, so that all decisions made from it agree. */
  public Profile snapshot() {
    Profile copy = new Profile();
    copy.firstTypes = firstTypes;
    copy.secondTypes = secondTypes;
    copy.shapes = shapes;
    copy.recordKeys = recordKeys;
    copy.sampled = sampled;
    copy.unpredictable = unpredictable;
    copy.heat = heat;
    byte[] types = slotTypes;
    copy.slotTypes = types == null ? null : types.clone();
    return copy;
  }

  public static int typeOf(@Nullable Object value) {
    return value instanceof Long ? LONG : value instanceof Double ? DOUBLE : OTHER;
  }

  /** The types that a slot has held here, where an unset one counts as {@link #OTHER}. */
  public int slotTypes(int slot) {
    byte[] types = slotTypes;
    return slot >= MAX_SLOTS ? OTHER : types == null ? 0 : types[slot];
  }

  /** Returns whether any type is new. */
  boolean recordSlots(Object[] slots) {
    joins = true;
    byte[] types = slotTypes;
    if (types == null) {
      types = new byte[Math.min(slots.length, MAX_SLOTS)];
      slotTypes = types;
    }
    boolean news = false;
    for (int slot = 0; slot < types.length; slot++) {
      int type = typeOf(slots[slot]);
      news |= (types[slot] & type) == 0;
      types[slot] |= (byte) type;
    }
    return news;
  }

  public boolean hasGoneRound() {
    return heat != null;
  }
}
