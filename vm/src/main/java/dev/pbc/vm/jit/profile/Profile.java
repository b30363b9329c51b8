package dev.pbc.vm.jit.profile;

import dev.pbc.runtime.value.Container;
import dev.pbc.vm.register.Instruction;
import org.jspecify.annotations.Nullable;

/** What the type profiler has seen at one instruction. Each set of {@link Types} starts empty. */
public final class Profile {
  /** The types of so many operands are recorded. */
  static final int OPERANDS = 3;

  /** Types are recorded for this many slots of a frame. */
  private static final int MAX_SLOTS = 4096;

  /** The array of a {@link Container} that an element is in. */
  public enum Storage {
    INTEGERS,
    TAGGED,
    FLAGS,
    OBJECTS;

    boolean isUsedBy(Container container) {
      if (this == OBJECTS) {
        return !container.isUnboxed();
      }
      return this == FLAGS
          ? container.flags.length != 0
          : (this == INTEGERS ? container.integers : container.tagged).length != 0;
    }
  }

  private static final Storage[] STORAGES = Storage.values();

  private int[] operandTypes = new int[OPERANDS];

  /**
   * What arithmetic on two integers has given. A case that the languages differ on counts as other.
   */
  public int resultTypes;

  /** The fast path that has fitted every sample. It is null until there is such a sample. */
  public @Nullable FastPath fastPath;

  /** A bit for each {@link Storage} that an indexed container has not been using. */
  private int unusedStorages;

  public boolean sampled;

  /** Whether a guard here has failed for a reason that the other fields cannot record. */
  public boolean unpredictable;

  /**
   * Whether paths meet here, or compiled code starts. If so, the types of all slots are recorded.
   */
  boolean isJoin;

  private short @Nullable [] slotTypes;

  /** The slot in which the instruction before this one leaves its result. */
  int arrivingSlot = Instruction.NO_SLOT;

  private int arrivingTypes;
  int samplesLeft;

  /** The counter of a loop that has run at least one iteration. */
  @Nullable HotnessCounter iterations;

  /** The counter of the segment that starts here, if there is one. */
  @Nullable HotnessCounter segment;

  /** A copy that no other thread changes, so that all decisions that are made from it agree. */
  public Profile snapshot() {
    Profile copy = new Profile();
    copy.operandTypes = operandTypes.clone();
    copy.resultTypes = resultTypes;
    copy.fastPath = fastPath;
    copy.unusedStorages = unusedStorages;
    copy.sampled = sampled;
    copy.unpredictable = unpredictable;
    copy.iterations = iterations;
    copy.arrivingSlot = arrivingSlot;
    copy.arrivingTypes = arrivingTypes;
    short[] types = slotTypes;
    copy.slotTypes = types == null ? null : types.clone();
    return copy;
  }

  /** The types that an operand has had, unless it is a constant. */
  public int operandTypes(int operand) {
    return operand < OPERANDS ? operandTypes[operand] : 0;
  }

  /** The types that a slot has held here, as far as they are recorded. */
  public int slotTypes(int slot) {
    short[] types = slotTypes;
    int atJoin = types != null && slot < types.length ? types[slot] : 0;
    return atJoin | (slot == arrivingSlot ? arrivingTypes : 0);
  }

  /** Whether every container that was indexed here has been using this array. */
  public boolean alwaysUsed(Storage storage) {
    return (unusedStorages & 1 << storage.ordinal()) == 0;
  }

  /** Whether the instruction is a backward jump that has been taken. */
  public boolean hasLooped() {
    return iterations != null;
  }

  // Each of these records part of one sample, and returns whether that changed the profile.

  boolean recordOperand(int operand, int type) {
    int known = operandTypes[operand];
    operandTypes[operand] = known | type;
    return (known & type) == 0;
  }

  boolean recordResult(int type) {
    int known = resultTypes;
    resultTypes = known | type;
    return (known & type) == 0;
  }

  boolean recordFastPath(FastPath fitting) {
    FastPath known = fastPath;
    FastPath common = known == null ? fitting : FastPath.common(known, fitting);
    fastPath = common;
    return known == null || !FastPath.isSameObject(known, common);
  }

  boolean recordStorage(Container container) {
    int known = unusedStorages;
    int unused = known;
    for (Storage storage : STORAGES) {
      unused |= storage.isUsedBy(container) ? 0 : 1 << storage.ordinal();
    }
    unusedStorages = unused;
    return unused != known;
  }

  boolean recordArrival(Object[] slots) {
    if (isJoin) {
      return recordSlots(slots);
    }
    int known = arrivingTypes;
    int slot = arrivingSlot;
    int type = slot == Instruction.NO_SLOT ? 0 : Types.of(slots[slot]);
    arrivingTypes = known | type;
    return (known | type) != known;
  }

  boolean recordSlots(Object[] slots) {
    isJoin = true;
    short[] types = slotTypes;
    if (types == null) {
      types = new short[Math.min(slots.length, MAX_SLOTS)];
      slotTypes = types;
    }
    boolean changed = false;
    for (int slot = 0; slot < types.length; slot++) {
      int type = Types.of(slots[slot]);
      changed |= (types[slot] & type) == 0;
      types[slot] |= (short) type;
    }
    return changed;
  }
}
