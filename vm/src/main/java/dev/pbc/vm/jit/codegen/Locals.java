package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.value.ShadowStack;
import dev.pbc.vm.jit.analysis.Parts;
import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Machine;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A region's JVM locals. A few are fixed. Each variable has up to four more, one for each kind of
 * JVM value that its representations use. Temporaries hold values within one instruction.
 */
final class Locals {
  static final int THIS = 0;
  static final int MACHINE = 1;

  /** The running closure. In a function it overwrites the caller's, which is not needed. */
  static final int CLOSURE = 2;

  /** This is the callee in a function, and the interpreter's slots in on-stack replacement. */
  static final int CALLEE = 3;

  static final int FRAME_SLOTS = 3;
  static final int CALL_BUDGET = 4;
  static final int FIRST_ARGUMENT = 6;

  private static final int KINDS = 4;

  /** Says where and why the code would stop now; see {@link ExitReason}. */
  final int position;

  /** Whether there is a local that counts rounds; see {@link CompiledRegion#firstRound}. */
  final boolean countsRounds;

  final int rounds;

  /**
   * The local with the height that the shadow stack had on entry, or 0. Only a function that
   * catches errors needs it, because the calls that an error ends do not cut the stack.
   */
  final int entryHeight;

  private final Region region;
  private final String className;

  private final int[] byVariable;
  private final IntArrayList temporaries = new IntArrayList();
  private int count;

  Locals(Region region, String className, int argumentLocals, boolean countsRounds) {
    this.countsRounds = countsRounds;
    this.region = region;
    this.className = className;
    position = FIRST_ARGUMENT + argumentLocals;
    rounds = position + 1;
    count = countsRounds ? rounds + 1 : rounds;
    boolean catches =
        region.hasSafepoints
            && region.isFunction
            && !region.prototype.definition.handlers().isEmpty();
    entryHeight = catches ? count++ : 0;
    byVariable = new int[region.variableCount() * KINDS];
  }

  /** Writes the code that sets the fixed locals which are no parameters, apart from the rounds. */
  void initialise(Bytecode out) {
    out.integer(0).store(position);
    if (entryHeight != 0) {
      out.load(MACHINE, ShadowStack.class).invoke("height", 0, int.class).store(entryHeight);
    }
  }

  /** An integer and a tagged number share a local, since converting one leaves its bits alone. */
  private static int kindOf(Representation representation) {
    return switch (representation) {
      case LONG, TAGGED -> 1;
      case DOUBLE -> 2;
      case BOOLEAN -> 3;
      default -> 0;
    };
  }

  /** Lets a variable stay in the JVM local of an argument, whenever it is of that kind. */
  void adopt(int variable, Representation representation, int argumentLocal) {
    byVariable[variable * KINDS + kindOf(representation)] = argumentLocal;
  }

  boolean hasReference(int variable) {
    return byVariable[variable * KINDS] != 0;
  }

  int of(int variable, Representation representation) {
    int at = variable * KINDS + kindOf(representation);
    if (byVariable[at] == 0) {
      byVariable[at] = count;
      count += JvmType.sizeOf(representation.javaType);
    }
    return byVariable[at];
  }

  /** A local for a value of any type. No frame has it, so it is lost at the next jump target. */
  int temporary(int number) {
    while (temporaries.size() <= number) {
      temporaries.add(count);
      count += 2;
    }
    return temporaries.getInt(number);
  }

  /** The types of the locals for a stack map frame, at the start of a function's body. */
  Object[] frameAtStart() {
    Object[] types = fixedTypes();
    Arrays.fill(types, FIRST_ARGUMENT, position, JvmType.inFrame(Object.class));
    return compact(types);
  }

  /** The types of the locals for a stack map frame, where the variables are in this state. */
  Object[] frame(Representation[] state) {
    for (int variable = 0; variable < state.length; variable++) {
      if (state[variable] != null) {
        of(variable, state[variable]);
      }
    }
    Object[] types = fixedTypes();
    for (int variable = 0; variable < state.length; variable++) {
      if (state[variable] != null) {
        types[of(variable, state[variable])] = JvmType.inFrame(state[variable].javaType);
      }
    }
    return compact(types);
  }

  private Object[] fixedTypes() {
    Object[] types = new Object[count];
    types[THIS] = className;
    types[MACHINE] = JvmType.inFrame(Machine.class);
    types[CLOSURE] = JvmType.inFrame(Closure.class);
    if (!region.isFunction) {
      types[FRAME_SLOTS] = JvmType.inFrame(Object[].class);
    }
    types[CALL_BUDGET] = Opcodes.LONG;
    types[position] = Opcodes.INTEGER;
    if (countsRounds) {
      types[rounds] = Opcodes.INTEGER;
    }
    if (entryHeight != 0) {
      types[entryHeight] = Opcodes.INTEGER;
    }
    return types;
  }

  /**
   * A frame has one entry for a value that takes two locals, and none for unused ones at its end.
   */
  private static Object[] compact(Object[] byLocal) {
    Object[] entries = new Object[byLocal.length];
    int length = 0;
    int used = 0;
    for (int local = 0; local < byLocal.length; local += isWide(byLocal[local]) ? 2 : 1) {
      entries[length++] = byLocal[local] == null ? Opcodes.TOP : byLocal[local];
      used = byLocal[local] == null ? used : length;
    }
    return Arrays.copyOf(entries, used);
  }

  private static boolean isWide(@Nullable Object entry) {
    return Opcodes.LONG.equals(entry) || Opcodes.DOUBLE.equals(entry);
  }

  /** The number of locals that a frame describes. */
  static int sizeOf(Object[] frame) {
    int size = 0;
    for (Object entry : frame) {
      size += isWide(entry) ? 2 : 1;
    }
    return size;
  }

  /** An upper estimate of the Java stack that one call takes, with a few helpers' frames. */
  static int stackBytes(Region region, Parts parts) {
    return (256 + 32 * region.variableCount()) * parts.count();
  }
}
