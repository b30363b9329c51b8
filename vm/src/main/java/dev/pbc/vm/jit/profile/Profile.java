package dev.pbc.vm.jit.profile;

import org.jspecify.annotations.Nullable;

/** What the type profiler has seen at one instruction. */
public final class Profile {
  // The members of a set of types.
  public static final int LONG = 1;
  public static final int DOUBLE = 2;
  public static final int OTHER = 4;
  public static final int NUMBER = LONG | DOUBLE;

  /** Types are recorded for this many slots of a frame. */
  private static final int MAX_SLOTS = 4096;

  /** The sets of types that the first two operands have had. */
  public int firstTypes;

  public int secondTypes;

  /** The fast path that has fitted every sample. It is null until there is such a sample. */
  public @Nullable FastPath fastPath;

  public boolean sampled;

  /** Whether a guard here has failed for a reason that the other fields cannot record. */
  public boolean unpredictable;

  /** Whether paths meet here. If so, the types of all slots are recorded. */
  boolean isJoin;

  private byte @Nullable [] slotTypes;
  int samplesLeft;

  /** The counter of a loop that has run at least one iteration. */
  @Nullable HotnessCounter iterations;

  /** The counter of the segment that starts here, if there is one. */
  @Nullable HotnessCounter segment;

  /** A copy that no other thread changes, so that all decisions that are made from it agree. */
  public Profile snapshot() {
    Profile copy = new Profile();
    copy.firstTypes = firstTypes;
    copy.secondTypes = secondTypes;
    copy.fastPath = fastPath;
    copy.sampled = sampled;
    copy.unpredictable = unpredictable;
    copy.iterations = iterations;
    byte[] types = slotTypes;
    copy.slotTypes = types == null ? null : types.clone();
    return copy;
  }

  public static int typeOf(@Nullable Object value) {
    return value instanceof Long ? LONG : value instanceof Double ? DOUBLE : OTHER;
  }

  /** The types that a slot has held here. An unset slot counts as {@link #OTHER}. */
  public int slotTypes(int slot) {
    byte[] types = slotTypes;
    return slot >= MAX_SLOTS ? OTHER : types == null ? 0 : types[slot];
  }

  /** Records the fast path that fits one sample. Returns whether that changed the profile. */
  boolean recordFastPath(FastPath fitting) {
    FastPath known = fastPath;
    if (known != null && (known == FastPath.Simple.NONE || FastPath.areSame(known, fitting))) {
      return false;
    }
    fastPath = known == null ? fitting : FastPath.Simple.NONE;
    return true;
  }

  /** Records the type of each slot. Returns whether that changed the profile. */
  boolean recordSlots(Object[] slots) {
    isJoin = true;
    byte[] types = slotTypes;
    if (types == null) {
      types = new byte[Math.min(slots.length, MAX_SLOTS)];
      slotTypes = types;
    }
    boolean changed = false;
    for (int slot = 0; slot < types.length; slot++) {
      int type = typeOf(slots[slot]);
      changed |= (types[slot] & type) == 0;
      types[slot] |= (byte) type;
    }
    return changed;
  }

  /** Whether the instruction is a backward jump that has been taken. */
  public boolean hasLooped() {
    return iterations != null;
  }
}
