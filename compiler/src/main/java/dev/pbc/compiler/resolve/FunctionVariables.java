package dev.pbc.compiler.resolve;

import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.VariableSpace;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The variables of one function. */
public final class FunctionVariables {
  final @Nullable FunctionVariables outer;

  // Where the walk is: the loops around it, outermost first, and the innermost region.
  final List<ControlRegion> loops = new ArrayList<>();
  ControlRegion region = new ControlRegion();

  private final List<Binding> locals = new ArrayList<>();
  private final List<Binding> captures = new ArrayList<>();
  private final Object2IntOpenHashMap<Binding> captureIndexes = new Object2IntOpenHashMap<>(2);

  FunctionVariables(@Nullable FunctionVariables outer) {
    this.outer = outer;
  }

  /** The variable operand by which this function names a binding that is not a temporary. */
  public int operand(Binding binding) {
    return binding.owner == this
        ? VariableSpace.LOCAL.operand(binding.slot)
        : VariableSpace.CAPTURE.operand(captureIndexes.getInt(binding));
  }

  /** The operands by which this function names what a function directly inside it captures. */
  public int[] operandsCapturedBy(FunctionVariables inner) {
    int[] operands = new int[inner.captures.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = operand(inner.captures.get(i));
    }
    return operands;
  }

  /** Parameters first, and without temporaries. */
  public List<FunctionDefinition.Slot> locals() {
    return describe(locals);
  }

  public List<FunctionDefinition.Slot> captures() {
    return describe(captures);
  }

  private static List<FunctionDefinition.Slot> describe(List<Binding> bindings) {
    FunctionDefinition.Slot[] slots = new FunctionDefinition.Slot[bindings.size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = bindings.get(i).describe();
    }
    return List.of(slots);
  }

  void giveSlot(Binding binding) {
    binding.slot = locals.size();
    locals.add(binding);
  }

  /** Adds a capture. Returns false if the function had it already. */
  boolean capture(Binding binding) {
    if (captureIndexes.containsKey(binding)) {
      return false;
    }
    captureIndexes.put(binding, captures.size());
    captures.add(binding);
    return true;
  }
}
