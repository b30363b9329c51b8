package dev.pbc.vm.register;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import dev.pbc.vm.machine.Prototype;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Finds the loads of variables that are set on every path to them. Such a load needs no check. */
final class DefiniteAssignment {
  /** The bit sets of all jump targets must fit in this. Further slots are always checked. */
  private static final int MAX_BITS = 1 << 24;

  /** Our compiler's code needs two or three passes. Code that needs so many keeps its checks. */
  private static final int MAX_PASSES = 8;

  private final FrameLayout layout;
  private final Prototype function;
  private final BitSet jumpTargets;
  private final Code code;
  private final int trackedSlots;
  private final @Nullable BitSet[] atTargets;
  private final BitSet safeLoads = new BitSet();
  private boolean repeat;

  private DefiniteAssignment(Prototype function, FrameLayout layout, BitSet jumpTargets) {
    this.layout = layout;
    this.function = function;
    this.jumpTargets = jumpTargets;
    code = layout.function.code();
    trackedSlots = MAX_BITS / (code.length() / 8 + jumpTargets.cardinality() + 1);
    atTargets = new BitSet[code.length()];
  }

  /** The indexes of the {@code LOAD} instructions that cannot fail. */
  static BitSet safeLoads(Prototype function, FrameLayout layout, BitSet jumpTargets) {
    DefiniteAssignment analysis = new DefiniteAssignment(function, layout, jumpTargets);
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      analysis.repeat = false;
      analysis.pass();
      if (!analysis.repeat) {
        return analysis.safeLoads;
      }
    }
    return new BitSet();
  }

  private void pass() {
    BitSet set = layout.setOnEntry().get(0, trackedSlots);
    for (int at = 0; at < code.length(); at++) {
      if (jumpTargets.get(at)) {
        if (set != null) {
          flowInto(at, set, at - 1);
        }
        set = atTargets[at] == null ? null : (BitSet) atTargets[at].clone();
      }
      if (set == null) {
        continue; // Only a backward jump leads here. That jump will ask for another pass.
      }
      Handler handler = function.handlerAt(at);
      if (handler != null) {
        flowInto(handler.target(), set, at);
      }
      Opcode opcode = code.opcodes()[at];
      if (opcode.operand() == Operand.VARIABLE && opcode != Opcode.IS_SET) {
        update(at, opcode, set);
      } else if (opcode.operand() == Operand.TARGET) {
        flowInto(code.operands()[at], set, at);
      }
      if (!opcode.continues()) {
        set = null;
      }
    }
  }

  private void update(int at, Opcode opcode, BitSet set) {
    Location location = layout.location(code.operands()[at]);
    if (location.where() == Location.Where.SLOT && location.index() < trackedSlots) {
      safeLoads.set(at, opcode == Opcode.LOAD && set.get(location.index()));
      // After a load that did not fail, the variable is set too.
      set.set(location.index(), opcode != Opcode.RESET);
    }
  }

  private void flowInto(int target, BitSet set, int from) {
    BitSet known = atTargets[target];
    if (known == null) {
      atTargets[target] = (BitSet) set.clone();
      repeat |= target <= from;
    } else if (target > from) {
      known.and(set);
    } else {
      int before = known.cardinality();
      known.and(set);
      repeat |= known.cardinality() != before;
    }
  }
}
