package dev.pbc.vm.jit.analysis;

import dev.pbc.vm.jit.profile.CodeGenerator;
import dev.pbc.vm.jit.profile.TieredFunction;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterCode;
import dev.pbc.vm.register.RegisterOpcode;
import dev.pbc.vm.register.UsesAndDefinitions;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The instructions that become one JVM method, and the slots that they use. The region numbers
 * those slots from 0, in ascending order, and calls them its <em>variables</em>.
 */
public final class Region {
  /** Bounds the analysis, and the size of a compiled frame. */
  private static final int MAX_VARIABLES = 250;

  final TieredFunction function;
  public final Prototype prototype;
  public final RegisterCode code;
  public final Instruction first;
  public final Instruction last;

  /** Whether it covers a whole call. If not, it is entered by on-stack replacement. */
  public final boolean isFunction;

  public final boolean hasSafepoints;

  private final int[] slots;
  private final BitSet writtenSlots = new BitSet();
  private final BitSet globalsUsedByFunctions;
  private boolean calls;

  private Region(TieredFunction function, Instruction first, Instruction last, boolean isFunction) {
    this.function = function;
    this.prototype = function.prototype;
    this.code = function.code();
    this.first = first;
    this.last = last;
    this.isFunction = isFunction;
    hasSafepoints = function.hasSafepoints();
    globalsUsedByFunctions =
        code.localBase() == 0 ? new BitSet() : prototype.program.globalsUsedByFunctions();
    BitSet touched = new BitSet();
    for (int index = first.index; index <= last.index; index++) {
      Instruction instruction = code.instructions()[index];
      calls |= instruction.opcode.calls();
      for (int slot : UsesAndDefinitions.reads(instruction)) {
        touched.set(slot);
      }
      for (int slot : UsesAndDefinitions.writes(instruction)) {
        writtenSlots.set(slot);
      }
    }
    touched.or(writtenSlots);
    // A parameter may count as held although no register instruction reads it.
    touched.set(0, isFunction && hasSafepoints ? prototype.parameterCount : 0);
    slots = new int[touched.cardinality()];
    for (int variable = 0, slot = -1; variable < slots.length; variable++) {
      slot = touched.nextSetBit(slot + 1);
      slots[variable] = slot;
    }
  }

  /** The region of a whole function, or null if that is too large. */
  public static @Nullable Region ofFunction(TieredFunction function) {
    Instruction[] all = function.code().instructions();
    return of(function, all[0], all[all.length - 1], true);
  }

  public static @Nullable Region inFrame(
      TieredFunction function, Instruction first, Instruction last) {
    return of(function, first, last, false);
  }

  private static @Nullable Region of(
      TieredFunction function, Instruction first, Instruction last, boolean isFunction) {
    // If a backward jump leads to a forward jump, its final target may lie after it. Then it closes
    // no loop.
    if (last.index < first.index || last.index - first.index >= CodeGenerator.MAX_INSTRUCTIONS) {
      return null;
    }
    Region region = new Region(function, first, last, isFunction);
    return region.slots.length <= MAX_VARIABLES ? region : null;
  }

  /** Whether compiled code runs an instruction, rather than leaving it to the interpreter. */
  public boolean compiles(Instruction instruction) {
    return instruction.index >= first.index
        && instruction.index <= last.index
        && instruction.opcode != RegisterOpcode.RETHROW
        && instruction.opcode != RegisterOpcode.UNDEFINED
        && (isFunction || instruction.continues());
  }

  /**
   * Whether it is exactly one loop. The interpreter clears the dead slots before it enters that.
   */
  public boolean isLoop() {
    return !isFunction && last.opcode == RegisterOpcode.LOOP && last.next == first;
  }

  public int variableCount() {
    return slots.length;
  }

  public int slot(int variable) {
    return slots[variable];
  }

  /** The variable of a slot; negative if the region does not touch it. */
  public int variable(int slot) {
    return Arrays.binarySearch(slots, slot);
  }

  /** The variables of those slots that the region touches. */
  public BitSet variablesAmong(BitSet wanted) {
    BitSet variables = new BitSet();
    for (int variable = 0; variable < slots.length; variable++) {
      variables.set(variable, wanted.get(slots[variable]));
    }
    return variables;
  }

  /** Whether a side exit must write the variable, because no frame has its current value. */
  public boolean isMissingFromFrame(int variable) {
    return isFunction || writtenSlots.get(slots[variable]);
  }

  /** Whether the region changes this global, which must then be written back even on failure. */
  public boolean isChangedGlobal(int variable) {
    return slots[variable] < code.localBase() && writtenSlots.get(slots[variable]);
  }

  /**
   * Whether each write to a variable must also go to the frame at once, because a function that the
   * region calls may read that global. This holds for every object, since it may be a function that
   * is looked up by its name.
   */
  public boolean writesThrough(int variable, Representation representation) {
    return calls
        && isChangedGlobal(variable)
        && (representation.isReference() || globalsUsedByFunctions.get(slots[variable]));
  }
}
