package dev.pbc.compiler.emit;

import dev.pbc.compiler.core.Variable;
import dev.pbc.compiler.resolve.Binding;
import dev.pbc.compiler.resolve.FunctionVariables;
import dev.pbc.runtime.bytecode.FunctionDefinition.Slot;
import dev.pbc.runtime.bytecode.VariableSpace;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/**
 * The variable operands of one function. Temporaries take the slots after the named locals, and are
 * released in the reverse of the order in which they were taken.
 */
final class VariableOperands {
  private static final Slot TEMPORARY = new Slot("", false);

  private final Emitter program;
  private final FunctionVariables layout;
  private final List<Slot> slots;
  private final Object2IntOpenHashMap<Binding> temporaries = new Object2IntOpenHashMap<>(2);
  private int slotsInUse;

  VariableOperands(Emitter program, FunctionVariables layout) {
    this.program = program;
    this.layout = layout;
    this.slots = new ArrayList<>(layout.locals());
    this.slotsInUse = slots.size();
  }

  int operand(Variable used) {
    Variable variable = used.resolved();
    if (variable.isGlobal()) {
      return program.global(variable.name());
    }
    Binding binding = program.resolution.binding(variable);
    return binding.isTemporary() ? temporaries.getInt(binding) : layout.operand(binding);
  }

  int[] operands(List<Variable> variables) {
    int[] operands = new int[variables.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = operand(variables.get(i));
    }
    return operands;
  }

  boolean isTemporary(Variable used) {
    Variable variable = used.resolved();
    return variable.name().isEmpty()
        && !variable.isGlobal()
        && program.resolution.binding(variable).isTemporary();
  }

  /** Gives the operand of a free slot. */
  int takeTemporary() {
    if (slotsInUse == slots.size()) {
      slots.add(TEMPORARY);
    }
    return VariableSpace.LOCAL.operand(slotsInUse++);
  }

  void releaseTemporary() {
    slotsInUse--;
  }

  /** Starts the scope of a variable that is declared with a value. */
  void open(Binding binding) {
    if (binding.isTemporary()) {
      temporaries.put(binding, takeTemporary());
    }
  }

  void close(Binding binding) {
    if (binding.isTemporary()) {
      temporaries.removeInt(binding);
      releaseTemporary();
    }
  }

  List<Slot> locals() {
    return List.copyOf(slots);
  }
}
