package dev.pbc.vm.register;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Finds the loads of slots that are set on every path, which need no check. */
final class DefiniteAssignment {
  /** Bounds the bits kept for all jump targets together; further slots are always checked. */
  private static final int MAX_BITS = 1 << 24;

  /**
   * Compiled code settles in two or three passes. Anything that takes this many keeps its checks.
   */
  private static final int MAX_PASSES = 8;

  private final FrameLayout layout;
  private final ControlFlow flow;
  private final Code code;
  private final int trackedSlots;
  private final @Nullable BitSet[] atTargets;
  private final BitSet safeLoads = new BitSet();
  private boolean repeat;

  private DefiniteAssignment(FrameLayout layout, ControlFlow flow) {
    this.layout = layout;
    this.flow = flow;
    code = layout.function.code();
    trackedSlots = MAX_BITS / (code.length() / 8 + flow.targetCount() + 1);
    atTargets = new BitSet[code.length()];
  }

  /** The indexes of the {@code LOAD} instructions that cannot fail. */
  static BitSet safeLoads(FrameLayout layout, ControlFlow flow) {
    DefiniteAssignment analysis = new DefiniteAssignment(layout, flow);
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
      if (flow.isTarget(at)) {
        if (set != null) {
          flowInto(at, set, at - 1);
        }
        set = atTargets[at] == null ? null : (BitSet) atTargets[at].clone();
      }
      if (set == null) {
        continue; // Only a backward jump leads here, and will ask for another pass.
      }
      Handler handler = flow.handler(at);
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
