package dev.pbc.vm.register;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.lang.LanguageRuntime;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The globals of a program: their slots, their first values, and who uses each. */
public final class Globals {
  private final Map<String, Integer> slotsByName;
  private final List<String> names;
  private final @Nullable Object[] initialValues;
  private final int[] slotsByIndex;
  private final int[] builtinSlots;
  private final boolean open;

  private final BitSet usedByFunctions = new BitSet();
  private final BitSet outsideFrame = new BitSet();

  /**
   * Lays out the globals of a program.
   *
   * @param open whether other programs share them
   * @param earlier those of the program before it, whose slots it keeps
   */
  Globals(Program program, LanguageRuntime language, boolean open, @Nullable Globals earlier) {
    this.open = open;
    slotsByName = earlier == null ? new HashMap<>() : new HashMap<>(earlier.slotsByName);
    names = earlier == null ? new ArrayList<>() : new ArrayList<>(earlier.names);
    slotsByIndex = new int[program.globals().size()];
    for (int index = 0; index < slotsByIndex.length; index++) {
      String name = program.globals().get(index);
      Integer known = slotsByName.putIfAbsent(name, names.size());
      slotsByIndex[index] = known == null ? names.size() : known;
      if (known == null) {
        names.add(name);
      }
    }
    initialValues = Arrays.copyOf(earlier == null ? new Object[0] : earlier.initialValues, count());
    for (int slot = earlier == null ? 0 : earlier.count(); slot < count(); slot++) {
      initialValues[slot] = language.builtin(names.get(slot));
    }
    IntArrayList builtins = new IntArrayList();
    for (int slot = 0; slot < count(); slot++) {
      if (initialValues[slot] != null) {
        builtins.add(slot);
      }
    }
    builtinSlots = builtins.toIntArray();
    for (int index = 0; index < program.functions().size(); index++) {
      findUses(program.functions().get(index).code(), index == 0);
    }
  }

  private void findUses(Code code, boolean topLevel) {
    for (int at = 0; at < code.length(); at++) {
      Opcode opcode = code.opcodes()[at];
      if (opcode.operand() == Operand.VARIABLE) {
        boolean writes = opcode == Opcode.STORE || opcode == Opcode.RESET;
        noteUse(code.operands()[at], topLevel, writes && !topLevel);
      } else if (opcode == Opcode.SELECT_BY_TYPE) {
        for (int candidate : code.lists()[at]) {
          noteUse(candidate, topLevel, topLevel);
        }
      }
    }
  }

  private void noteUse(int variable, boolean topLevel, boolean leavesFrame) {
    if (VariableSpace.of(variable) == VariableSpace.GLOBAL) {
      int slot = slot(VariableSpace.index(variable));
      if (!topLevel) {
        usedByFunctions.set(slot);
      }

      if (leavesFrame) {
        outsideFrame.set(slot);
      }
    }
  }

  public int count() {
    return names.size();
  }

  /** The slot of a name, or -1. */
  public int slotOf(String name) {
    return slotsByName.getOrDefault(name, -1);
  }

  int slot(int index) {
    return slotsByIndex[index];
  }

  public String name(int slot) {
    return names.get(slot);
  }

  /** The builtin that a slot starts with, or null. */
  public @Nullable Object initialValue(int slot) {
    return initialValues[slot];
  }

  /** Puts each builtin back whose global is unset. */
  public void restoreBuiltins(@Nullable Object[] storage) {
    for (int slot : builtinSlots) {
      if (storage[slot] == null) {
        storage[slot] = initialValues[slot];
      }
    }
  }

  /** The first values, followed by so many unset slots. */
  public @Nullable Object[] newStorage(int extraSlots) {
    return Arrays.copyOf(initialValues, initialValues.length + extraSlots);
  }

  /** Whether other programs share them. If not, they are the start of the top level's frame. */
  public boolean isOpen() {
    return open;
  }

  /** Whether a call from the top level may read a global. */
  public boolean isUsedByFunctions(int slot) {
    return usedByFunctions.get(slot);
  }

  /** Whether the top level may treat a global as its own local, because no call changes it. */
  boolean actsAsLocal(int slot) {
    return !open && !outsideFrame.get(slot);
  }
}
