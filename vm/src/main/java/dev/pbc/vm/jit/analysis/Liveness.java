package dev.pbc.vm.jit.analysis;

import dev.pbc.vm.jit.profile.CodeGenerator;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.StackMap;
import dev.pbc.vm.register.UsesAndDefinitions;
import java.util.Arrays;
import java.util.BitSet;

/** Finds which variables of a region any tier may still read after each instruction. */
final class Liveness {
  /** In a longer function only the region is analysed, and outside it all variables are live. */
  private static final int MAX_INSTRUCTIONS = 5 * CodeGenerator.MAX_INSTRUCTIONS;

  /** Each pass settles one level of nested loops. After so many, all variables count as live. */
  private static final int MAX_PASSES = 16;

  private final Region region;
  private final int from;
  private final BitSet[] live;

  /**
   * The variables that count as held at each instruction, and so must be kept like those it reads.
   */
  private final BitSet[] counted;

  private final BitSet everything = new BitSet();

  Liveness(Region region) {
    this.region = region;
    Instruction[] code = region.code.instructions();
    boolean whole = code.length <= MAX_INSTRUCTIONS;
    from = whole ? 0 : region.first.index;
    live = new BitSet[whole ? code.length : region.last.index + 1 - from];
    counted = new BitSet[live.length];
    for (int at = 0; at < counted.length; at++) {
      StackMap map = region.hasSafepoints ? code[from + at].stackMap : null;
      counted[at] = map == null ? new BitSet(0) : region.variablesAmong(map.slots(false));
    }
    everything.set(0, region.variableCount());
    BitSet always = new BitSet();
    for (int variable = 0; variable < region.variableCount(); variable++) {
      always.set(variable, region.isChangedGlobal(variable));
    }
    Arrays.fill(live, always);
    int passes = 0;
    while (pass(always)) {
      if (++passes == MAX_PASSES) {
        Arrays.fill(live, everything);
        break;
      }
    }
  }

  /** Returns whether anything changed. */
  private boolean pass(BitSet always) {
    boolean changed = false;
    for (int at = live.length - 1; at >= 0; at--) {
      BitSet before = liveBefore(region.code.instructions()[from + at]);
      before.or(always);
      changed |= !before.equals(live[at]);
      live[at] = before;
    }
    return changed;
  }

  BitSet at(Instruction instruction) {
    int offset = instruction.index - from;
    return offset >= 0 && offset < live.length ? live[offset] : everything;
  }

  private BitSet liveBefore(Instruction instruction) {
    BitSet variables = new BitSet();
    if (instruction.handler != null) {
      variables.or(at(instruction.handler));
      mark(variables, new int[] {instruction.handlerSlot}, false);
    }
    if (instruction.continues()) {
      BitSet after = (BitSet) at(instruction.next).clone();
      mark(after, UsesAndDefinitions.writes(instruction), false);
      variables.or(after);
    }
    if (instruction.branches()) {
      variables.or(at(instruction.jump));
    }
    mark(variables, UsesAndDefinitions.reads(instruction), true);
    variables.or(counted[instruction.index - from]);
    return variables;
  }

  private void mark(BitSet variables, int[] slots, boolean value) {
    for (int slot : slots) {
      int variable = region.variable(slot);
      if (variable >= 0) {
        variables.set(variable, value);
      }
    }
  }
}
