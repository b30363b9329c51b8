package dev.pbc.vm.register;

import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.vm.register.Location.Where;
import java.util.BitSet;

/** Where the variables and the operand stack of one function are. */
final class FrameLayout {
  final FunctionDefinition function;
  final int localBase;
  final int stackBase;

  private final Globals globals;
  private final boolean topLevel;

  FrameLayout(LinkedProgram program, int functionIndex) {
    function = program.program().functions().get(functionIndex);
    globals = program.globals();
    topLevel = functionIndex == 0;
    localBase = topLevel && !globals.isOpen() ? globals.count() : 0;
    stackBase = localBase + function.locals().size();
  }

  Location location(int variable) {
    int index = VariableSpace.index(variable);
    return switch (VariableSpace.of(variable)) {
      case LOCAL -> {
        FunctionDefinition.Slot local = function.locals().get(index);
        yield new Location(
            local.upvalue() ? Where.UPVALUE : Where.SLOT, localBase + index, local.name());
      }
      case CAPTURE -> {
        FunctionDefinition.Slot capture = function.captures().get(index);
        Where where = capture.upvalue() ? Where.CAPTURED_UPVALUE : Where.CAPTURE;
        yield new Location(where, index, capture.name());
      }
      case GLOBAL -> {
        int slot = globals.slot(index);
        Where where = topLevel && globals.actsAsLocal(slot) ? Where.SLOT : Where.GLOBAL;
        yield new Location(where, slot, globals.name(slot));
      }
    };
  }

  Location[] locations(int[] variables) {
    Location[] locations = new Location[variables.length];
    for (int at = 0; at < locations.length; at++) {
      locations[at] = location(variables[at]);
    }
    return locations;
  }

  /** The slots that hold a value when a call starts: required parameters, and builtins. */
  BitSet setOnEntry() {
    BitSet slots = new BitSet();
    slots.set(localBase, localBase + function.requiredCount());
    for (int slot = 0; slot < localBase; slot++) {
      slots.set(slot, globals.initialValue(slot) != null);
    }
    return slots;
  }
}
