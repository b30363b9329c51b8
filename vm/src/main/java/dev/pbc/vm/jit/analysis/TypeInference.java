package dev.pbc.vm.jit.analysis;

import dev.pbc.vm.jit.profile.Profile;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterOpcode;
import dev.pbc.vm.register.UsesAndDefinitions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the representation of each variable of a region before each instruction. It is a forward
 * data-flow analysis, repeated until nothing changes. A <em>state</em> has a representation for
 * each variable, or null if the variable is not live.
 */
public final class TypeInference {
  public final Region region;

  private final boolean speculative;
  private final Liveness liveness;
  private final @Nullable Representation[] @Nullable [] states;
  private final Specialisation[] specialisations;

  /**
   * For each join, the set of representations in which each variable has arrived there. These sets
   * only grow, so the analysis ends.
   */
  private final int[] @Nullable [] arrivals;

  private final BitSet pending = new BitSet();

  /** Snapshots of the profiles, because other threads go on changing the originals. */
  private final Profile[] profiles;

  /** Code that is not {@code speculative} has no guards on types, and is right for all values. */
  public TypeInference(Region region, boolean speculative) {
    this.region = region;
    this.speculative = speculative;
    liveness = new Liveness(region);
    int length = region.last.index - region.first.index + 1;
    states = new Representation[length][];
    specialisations = new Specialisation[length];
    arrivals = new int[length][];
    profiles = new Profile[length];
    for (int at = 0; at < length; at++) {
      profiles[at] =
          region
              .function
              .profiler
              .profileOf(region.code.instructions()[region.first.index + at])
              .snapshot();
    }
    BitSet joins = region.code.joins(region.first.index, region.last.index);
    for (int at = 0; at < length; at++) {
      arrivals[at] = joins.get(region.first.index + at) ? new int[region.variableCount()] : null;
    }
    flow(entryState(), region.first);
    for (int at = pending.nextSetBit(0); at >= 0; at = pending.nextSetBit(0)) {
      pending.clear(at);
      visit(region.code.instructions()[region.first.index + at]);
    }
  }

  private int offset(Instruction instruction) {
    return instruction.index - region.first.index;
  }

  private void visit(Instruction instruction) {
    Representation[] before = stateBefore(instruction);
    Representation first = representationOf(instruction, 0, before);
    Representation second = representationOf(instruction, 1, before);
    specialisations[offset(instruction)] =
        new Specialiser(instruction, profile(instruction), first, second, speculative).specialise();
    if (instruction.continues() && !isUnexplored(instruction)) {
      flow(stateAfter(instruction), instruction.next);
    }
    if (instruction.branches()) {
      flow(before, instruction.jump);
    }
  }

  private void flow(Representation[] incoming, Instruction successor) {
    if (!region.compiles(successor)) {
      return;
    }
    int at = offset(successor);
    Representation[] state = liveOnly(incoming, successor);
    int[] arrived = arrivals[at];
    for (int variable = 0; arrived != null && variable < state.length; variable++) {
      if (state[variable] != null) {
        arrived[variable] |= state[variable].bit;
        state[variable] = joined(arrived[variable], variable, profile(successor));
      }
    }
    if (!Arrays.equals(state, states[at])) {
      states[at] = state;
      pending.set(at);
    }
  }

  private Representation joined(int arrived, int variable, Profile profile) {
    int primitives = arrived & Profile.NUMBER;
    boolean holds =
        primitives == arrived
            || (speculative
                && !profile.unpredictable
                && profile.slotTypes(region.slot(variable)) == primitives);
    return holds ? Representation.ofTypes(primitives) : Representation.OBJECT;
  }

  /** At the start, every variable is an object, taken from the arguments or from the frame. */
  public Representation[] entryState() {
    Representation[] state = new Representation[region.variableCount()];
    Arrays.fill(state, Representation.OBJECT);
    return liveOnly(state, region.first);
  }

  /** A copy of a state without the variables that are dead at an instruction. */
  public Representation[] liveOnly(Representation[] state, Instruction instruction) {
    Representation[] live = new Representation[state.length];
    BitSet variables = liveness.at(instruction);
    for (int at = variables.nextSetBit(0); at >= 0; at = variables.nextSetBit(at + 1)) {
      live[at] = state[at];
    }
    return live;
  }

  /** Whether compiled code can reach an instruction. Handlers are left to the interpreter. */
  public boolean reaches(Instruction instruction) {
    return region.compiles(instruction) && states[offset(instruction)] != null;
  }

  /**
   * Whether an instruction closes a loop that has not run yet. Such a loop has no profile, so it is
   * compiled as a side exit that deoptimises.
   */
  public boolean isUnexplored(Instruction instruction) {

    return instruction.opcode == RegisterOpcode.LOOP
        && speculative
        && instruction != region.last
        && !profile(instruction).hasLooped()
        && !profile(instruction).sampled
        && profile(region.first).sampled;
  }

  public Representation[] stateBefore(Instruction instruction) {
    return Objects.requireNonNull(states[offset(instruction)]);
  }

  /** The state on the way to the instruction's {@code next}. */
  public Representation[] stateAfter(Instruction instruction) {
    Representation[] before = stateBefore(instruction);
    Representation[] after = before.clone();
    int[] written = UsesAndDefinitions.writes(instruction);
    if (written.length > 0) {
      after[region.variable(written[0])] = specialisation(instruction).result();
    }
    if (written.length > 1) {
      after[region.variable(written[1])] = representationOf(instruction, 0, before);
    }
    return after;
  }

  /** The profile that an instruction had when this analysis began. */
  public Profile profile(Instruction instruction) {
    return profiles[offset(instruction)];
  }

  public Specialisation specialisation(Instruction instruction) {
    return specialisations[offset(instruction)];
  }

  /** The representation of an operand, or {@code OBJECT} if the instruction has no such operand. */
  public Representation representationOf(
      Instruction instruction, int operand, Representation[] state) {
    if (operand >= instruction.slots.length) {
      return Representation.OBJECT;
    }
    Object constant = instruction.constants[operand];
    return constant != null
        ? Representation.ofTypes(Profile.typeOf(constant))
        : state[region.variable(instruction.slots[operand])];
  }
}
