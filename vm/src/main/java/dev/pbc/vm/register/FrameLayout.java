package dev.pbc.vm.register;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.vm.machine.GlobalTable;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.register.Location.Where;
import java.util.BitSet;
import java.util.List;

/** Assigns the slots of one function's frame to its variables and its operand stack. */
final class FrameLayout {
  final FunctionDefinition function;
  final int localBase;
  final int stackBase;

  /**
   * The globals that the top level cannot treat as locals, because a call may change them or
   * because {@code SELECT_BY_TYPE} reads them.
   */
  private final BitSet globalsOutsideFrame = new BitSet();

  final Prototype prototype;
  private final GlobalTable globals;

  FrameLayout(Prototype prototype) {
    this.prototype = prototype;
    function = prototype.definition;
    globals = prototype.program.globals();
    localBase = prototype.index == 0 && !globals.isOpen() ? globals.count() : 0;
    stackBase = localBase + function.locals().size();
    List<FunctionDefinition> functions = prototype.program.bytecode().functions();
    for (int index = 0; localBase > 0 && index < functions.size(); index++) {
      findGlobalsOutsideFrame(functions.get(index).code(), index == 0);
    }
  }

  private void findGlobalsOutsideFrame(Code code, boolean topLevel) {
    for (int at = 0; at < code.length(); at++) {
      Opcode opcode = code.opcodes()[at];
      if (topLevel
          ? opcode == Opcode.SELECT_BY_TYPE
          : opcode == Opcode.STORE || opcode == Opcode.RESET) {
        for (int variable : code.variables(at)) {
          if (VariableSpace.of(variable) == VariableSpace.GLOBAL) {
            globalsOutsideFrame.set(globals.slot(VariableSpace.index(variable)));
          }
        }
      }
    }
  }

  Location location(int variable) {
    int index = VariableSpace.index(variable);
    String name = prototype.nameOf(variable);
    return switch (VariableSpace.of(variable)) {
      case LOCAL -> {
        Where where = prototype.declarationOf(variable).upvalue() ? Where.UPVALUE : Where.SLOT;
        yield new Location(where, localBase + index, name);
      }
      case CAPTURE -> {
        boolean shared = prototype.declarationOf(variable).upvalue();
        yield new Location(shared ? Where.CAPTURED_UPVALUE : Where.CAPTURE, index, name);
      }
      case GLOBAL -> {
        int slot = globals.slot(index);
        boolean inFrame = slot < localBase && !globalsOutsideFrame.get(slot);
        yield new Location(inFrame ? Where.SLOT : Where.GLOBAL, slot, name);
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

  /** The slots that surely hold a value when a call starts: required parameters, and builtins. */
  BitSet setOnEntry() {
    BitSet slots = new BitSet();
    slots.set(localBase, localBase + function.requiredCount());
    for (int slot = 0; slot < localBase; slot++) {
      slots.set(slot, globals.initialValue(slot) != null);
    }
    return slots;
  }
}
