package dev.pbc.vm.register;

import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.vm.machine.Prototype;
import java.util.ArrayList;
import java.util.List;

/** Points each instruction at its successors and its handler, and so removes forward jumps. */
final class BranchResolver {
  /** A jump to a bytecode instruction. It becomes its source's {@code next} or {@code jump}. */
  private record Edge(Instruction from, int target, boolean isNext) {}

  private final FrameLayout layout;
  private final Prototype function;
  private final List<Instruction> instructions;
  private final List<Edge> edges = new ArrayList<>();

  /** For each jump target in the bytecode, the index of its first register instruction. */
  private final int[] labels;

  BranchResolver(Prototype function, FrameLayout layout, List<Instruction> instructions) {
    this.layout = layout;
    this.function = function;
    this.instructions = instructions;
    labels = new int[layout.function.code().length()];
  }

  void label(int bytecodeIndex) {
    labels[bytecodeIndex] = instructions.size();
  }

  void redirect(Instruction from, int target) {
    edges.add(new Edge(from, target, true));
  }

  void branch(Instruction from, int target, boolean whenTrue) {
    edges.add(new Edge(from, target, whenTrue));
  }

  Instruction[] connect() {
    for (int at = 0; at + 1 < instructions.size(); at++) {
      Instruction instruction = instructions.get(at);
      instruction.next = instructions.get(at + 1);
      instruction.jump = instruction.next;
    }
    for (Edge edge : edges) {
      if (edge.isNext()) {
        edge.from().next = labelled(edge.target());
      } else {
        edge.from().jump = labelled(edge.target());
      }
    }
    // A PASS always leads forwards. So when they are visited backwards, the successor of each has
    // been resolved already.
    for (int at = instructions.size() - 1; at >= 0; at--) {
      Instruction instruction = instructions.get(at);
      if (instruction.opcode == RegisterOpcode.PASS) {
        instruction.next = skipPass(instruction.next);
      }
    }
    List<Instruction> kept = new ArrayList<>();
    for (Instruction instruction : instructions) {
      if (instruction.opcode != RegisterOpcode.PASS || kept.isEmpty()) {
        instruction.index = kept.size();
        kept.add(instruction);
        finish(instruction);
      }
    }
    for (Instruction instruction : kept) {
      instruction.dispatch = Dispatch.fused(instruction);
    }
    return kept.toArray(new Instruction[0]);
  }

  private void finish(Instruction instruction) {
    if (instruction.continues()) {
      instruction.next = skipPass(instruction.next);
    }
    if (instruction.branches()) {
      instruction.jump = skipPass(instruction.jump);
    }
    Handler handler = function.handlerAt(instruction.origin);
    if (handler != null) {
      instruction.handler = skipPass(labelled(handler.target()));

      instruction.handlerSlot = layout.stackBase + handler.stackDepth();
    }
  }

  /** The first instruction of each handler, by its bytecode target. Call {@link #connect} first. */
  Instruction[] handlerEntries() {
    List<Handler> handlers = layout.function.handlers();
    Instruction[] entries = new Instruction[handlers.isEmpty() ? 0 : labels.length];
    for (Handler handler : handlers) {
      entries[handler.target()] = skipPass(labelled(handler.target()));
    }
    return entries;
  }

  private Instruction labelled(int bytecodeIndex) {
    return instructions.get(labels[bytecodeIndex]);
  }

  private static Instruction skipPass(Instruction instruction) {
    return instruction.opcode == RegisterOpcode.PASS ? instruction.next : instruction;
  }
}
