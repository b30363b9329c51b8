package dev.pbc.vm.jit.analysis;

import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.jit.profile.Profile;
import dev.pbc.vm.jit.profile.Types;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterOpcode;
import dev.pbc.vm.register.UsesAndDefinitions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
  private final Demand demand;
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
    demand = new Demand(region, profiles);
    BitSet joins = region.code.joins(region.first.index, region.last.index);
    joins.set(region.first.index);
    for (int at = 0; at < length; at++) {
      arrivals[at] = joins.get(region.first.index + at) ? new int[region.variableCount()] : null;
    }
    flow(entryState(), null, region.first);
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
    Representation[] held = new Representation[instruction.slots.length];
    for (int operand = 0; operand < held.length; operand++) {
      held[operand] = representationOf(instruction, operand, before);
    }
    specialisations[offset(instruction)] =
        new Specialiser(
                instruction,
                profile(instruction),
                held,
                speculatesAt(instruction),
                region.prototype.program.numbers())
            .specialise();
    if (instruction.continues() && !isUnexplored(instruction)) {
      flow(stateAfter(instruction), instruction, instruction.next);
    }
    if (instruction.branches()) {
      flow(stateWithin(instruction), null, instruction.jump);
    }
  }

  /** Passes a state on to an instruction. The producer is the one whose result it has, if any. */
  private void flow(
      Representation[] incoming, @Nullable Instruction producer, Instruction successor) {
    if (!region.compiles(successor)) {
      return;
    }
    int at = offset(successor);
    Representation[] state = liveOnly(incoming, successor);
    int[] arrived = arrivals[at];
    for (int variable = 0; arrived != null && variable < state.length; variable++) {
      if (state[variable] != null) {
        arrived[variable] |= 1 << state[variable].ordinal();
        state[variable] = joined(arrived[variable], variable, successor);
      }
    }
    if (arrived == null && producer != null && producer.target != Instruction.NO_SLOT) {
      narrowResult(state, producer);
    }
    if (!Arrays.equals(state, states[at])) {
      states[at] = state;
      pending.set(at);
    }
  }

  /** Gives a value of unknown type the type that it has always had, as soon as it is produced. */
  private void narrowResult(Representation[] state, Instruction producer) {
    int variable = region.variable(producer.target);
    Representation held = state[variable];
    boolean unknown =
        held == Representation.OBJECT
            || (held == Representation.TAGGED && producer.opcode == RegisterOpcode.GET_INDEX);
    int seen = seen(variable, producer.next);
    // A closure returns a number unboxed, so that is kept unboxed even if nothing looks into it.
    boolean passed =
        producer.opcode == RegisterOpcode.CALL
            && !(specialisation(producer).fastPath() instanceof FastPath.NativeCall)
            && Types.areAll(seen, Types.TAGGED);
    if (unknown
        && Types.areAll(seen, held.types)
        && (passed || demand.isDemanded(variable, producer.next))) {
      state[variable] = Representation.ofTypes(seen);
    }
  }

  /** The representation for a variable that arrives at a join in a set of representations. */
  private Representation joined(int arrived, int variable, Instruction join) {
    Representation first = Representation.ALL.get(Integer.numberOfTrailingZeros(arrived));
    if (Integer.bitCount(arrived) == 1 && first != Representation.OBJECT) {
      return first;
    }
    int seen = seen(variable, join);
    boolean passed = region.isFunction && join == region.first && Types.areAll(seen, Types.TAGGED);
    boolean worthNarrowing = !first.isReference() || passed || demand.isDemanded(variable, join);
    int types = 0;
    for (int rest = arrived; rest != 0; rest &= rest - 1) {
      Representation held = Representation.ALL.get(Integer.numberOfTrailingZeros(rest));
      if (held == Representation.LONG && speculatesAt(join)) {
        types |= Types.SMALL_INTEGER | (seen & Types.LARGE_INTEGER);
      } else {
        // The samples say which types a path has really brought, where it could bring several.
        boolean open = held == Representation.OBJECT || held == Representation.TAGGED;
        types |= open && worthNarrowing && Types.areAll(seen, held.types) ? seen : held.types;
      }
    }
    return Representation.ofTypes(types);
  }

  /** Whether an instruction takes a variable as a number, and has seen only tagged ones in it. */
  public boolean expectsTagged(int variable, Instruction at) {
    Representation wanted = stateBefore(at)[variable];
    return wanted != null && wanted.isNumber() && Types.areAll(seen(variable, at), Types.TAGGED);
  }

  private int seen(int variable, Instruction at) {
    return speculatesAt(at) ? profile(at).slotTypes(region.slot(variable)) : 0;
  }

  /** Whether an instruction, and the edges that lead to it, may have guards on types. */
  public boolean speculatesAt(Instruction instruction) {
    return speculative && !profile(instruction).unpredictable;
  }

  /** Whether several paths lead to an instruction, or the region starts with it. */
  public boolean isJoin(Instruction instruction) {
    return arrivals[offset(instruction)] != null;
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

  /** Whether the loop that a backward jump closes has no real calls, and no other such jump. */
  public boolean isLeafLoop(Instruction loop) {
    for (int index = loop.next.index; index < loop.index; index++) {
      Instruction inner = region.code.instructions()[index];
      boolean calls =
          inner.opcode.calls() && reaches(inner) && specialisation(inner).overload() == null;
      if (calls || inner.opcode == RegisterOpcode.LOOP) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether the code has a tail call that may be of a closure, or else one that may be of itself.
   */
  public boolean hasTailCalls(boolean ofItself) {
    for (Instruction instruction : region.code.instructions()) {
      if (!reaches(instruction)) {
        continue;
      }
      if (instruction.opcode == RegisterOpcode.TAIL_APPLY && !ofItself) {
        return true;
      }
      if (instruction.opcode == RegisterOpcode.TAIL_CALL
          && !(specialisation(instruction).fastPath() instanceof FastPath.NativeCall)
          && (!ofItself || instruction.slots.length - 1 == region.prototype.parameterCount)) {
        return true;
      }
    }
    return false;
  }

  public Representation[] stateBefore(Instruction instruction) {
    return Objects.requireNonNull(states[offset(instruction)]);
  }

  /** The state once an instruction has cast its operands, which then stay of those classes. */
  public Representation[] stateWithin(Instruction instruction) {
    Representation[] state = stateBefore(instruction).clone();
    List<Representation> taken = specialisation(instruction).operands();
    for (int operand = 0; operand < taken.size(); operand++) {
      Representation wanted = taken.get(operand);
      if (wanted.isReference()
          && representationOf(instruction, operand, state) == Representation.OBJECT
          && instruction.constants[operand] == null) {
        state[region.variable(instruction.slots[operand])] = wanted;
      }
    }
    return state;
  }

  /** The state on the way to the instruction's {@code next}. */
  public Representation[] stateAfter(Instruction instruction) {
    Representation[] after = stateWithin(instruction);
    Representation receiver = representationOf(instruction, 0, after);
    int[] written = UsesAndDefinitions.writes(instruction);
    if (written.length > 0) {
      after[region.variable(written[0])] = specialisation(instruction).result();
    }
    if (written.length > 1) {
      after[region.variable(written[1])] = receiver;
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
        ? Representation.ofTypes(Types.of(constant))
        : state[region.variable(instruction.slots[operand])];
  }
}
