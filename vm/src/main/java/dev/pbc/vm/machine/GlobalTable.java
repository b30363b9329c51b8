package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.lang.LanguageRuntime;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The globals of a program: the slot of each name, and the value that it starts with. */
public final class GlobalTable {
  private static final int MAX_SCANNED_NAMES = 16;

  private final Map<String, Integer> slotsByName;
  private final List<String> names;
  private final @Nullable Object[] initialValues;
  private final int[] slotsByIndex;
  private final int[] builtinSlots;
  private final boolean open;

  /** The name by which a host sets each of the first slots, interned; null if a host cannot. */
  private final @Nullable String[] variableNames;

  /** The initial values under the prelude that was used last. A record needs no lock to be read. */
  private @Nullable Linked linked;

  private record Linked(Prelude prelude, @Nullable Object[] values) {}

  /**
   * Assigns the slots of a program's globals.
   *
   * @param open whether other programs share the globals
   * @param earlier the table of the program before this one, whose names keep their slots
   */
  GlobalTable(
      Program program, LanguageRuntime language, boolean open, @Nullable GlobalTable earlier) {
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
      initialValues[slot] = LoadedProgram.builtin(language, names.get(slot));
    }
    IntArrayList builtins = new IntArrayList();
    for (int slot = 0; slot < count(); slot++) {
      if (initialValues[slot] != null) {
        builtins.add(slot);
      }
    }
    builtinSlots = builtins.toIntArray();
    variableNames = new String[Math.min(count(), MAX_SCANNED_NAMES)];
    for (int slot = 0; slot < variableNames.length; slot++) {
      String name = language.variableName(names.get(slot));
      variableNames[slot] = name == null || language.isReserved(name) ? null : name.intern();
    }
  }

  public int count() {
    return names.size();
  }

  /** The slot of a name, or -1. */
  public int slotOf(String name) {
    return slotsByName.getOrDefault(name, -1);
  }

  /**
   * Finds a host's variable without hashing, or building the name of its global. It works if the
   * name is interned, as a literal is. Otherwise it may return -1, as it does for any other name.
   */
  @SuppressWarnings("ReferenceEquality")
  public int slotOfLiteral(String name) {
    for (int slot = 0; slot < variableNames.length; slot++) {
      if (variableNames[slot] == name) {
        return slot;
      }
    }
    return -1;
  }

  /** The slot of the global that the bytecode knows by this index. */
  public int slot(int index) {
    return slotsByIndex[index];
  }

  public String name(int slot) {
    return names.get(slot);
  }

  /** The builtin that a slot starts with, or null. */
  public @Nullable Object initialValue(int slot) {
    return initialValues[slot];
  }

  /** Puts the builtin back into each unset global that started with one. */
  public void restoreBuiltins(@Nullable Object[] storage) {
    for (int slot : builtinSlots) {
      if (storage[slot] == null) {
        storage[slot] = initialValues[slot];
      }
    }
  }

  /** What each slot starts with, which the caller must not change. */
  @Nullable Object[] initialValues(LoadedProgram program, @Nullable Prelude prelude) {
    if (prelude == null) {
      return initialValues;
    }
    Linked last = linked;
    return last != null && last.prelude == prelude ? last.values : link(program, prelude);
  }

  private @Nullable Object[] link(LoadedProgram program, Prelude prelude) {
    @Nullable Object[] values = initialValues.clone();
    for (int slot = 0; slot < values.length; slot++) {
      Object given = prelude.valueOf(program, name(slot));
      values[slot] = given != null ? given : values[slot];
    }
    linked = new Linked(prelude, values);
    return values;
  }

  /**
   * Whether other programs share these globals, as the lines at a prompt do. If not, they are the
   * first slots of the top level's register frame.
   */
  public boolean isOpen() {
    return open;
  }
}
