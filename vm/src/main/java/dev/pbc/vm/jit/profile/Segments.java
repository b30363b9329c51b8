package dev.pbc.vm.jit.profile;

import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterOpcode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Cuts code that is too large for one generated class into segments. Each segment is compiled when
 * it gets hot, and is entered at its first instruction by on-stack replacement. So the interpreter
 * only steps from one segment to the next, and cold segments are never compiled.
 *
 * <p>Any cut is correct. But a jump into the middle of another segment leaves the rest of that one
 * to the interpreter, so the cuts are made where the fewest jumps cross them.
 */
public final class Segments {
  /** The instructions from {@code first} to {@code last}. */
  public record Segment(Instruction first, Instruction last) {}

  /** A backward jump counts as so many, because it is taken again and again. */
  private static final int LOOP_WEIGHT = 8;

  private final Instruction[] code;
  private final int from;
  private final int to;
  private final int maxLength;

  /** For each instruction, counted from {@code from}, the number of jumps that pass over it. */
  private final int[] crossings;

  /** The targets of jumps that surely come from another segment. Each starts a segment. */
  private final BitSet farTargets = new BitSet();

  private Segments(Instruction[] code, int from, int to, int maxLength) {
    this.code = code;
    this.from = from;
    this.to = to;
    this.maxLength = maxLength;
    crossings = new int[to - from + 2];
    for (int index = from; index <= to; index++) {
      if (code[index].continues()) {
        addJump(index, code[index].next.index);
      }
      if (code[index].branches()) {
        addJump(index, code[index].jump.index);
      }
    }
    // Until now the array has held the differences between neighbours.
    for (int at = 1; at < crossings.length; at++) {
      crossings[at] += crossings[at - 1];
    }
  }

  /** Cuts the instructions with the indexes {@code from} to {@code to}, inclusive. */
  public static List<Segment> cut(Instruction[] code, int from, int to, int maxLength) {
    return new Segments(code, from, to, maxLength).all();
  }

  private void addJump(int source, int target) {
    if (target < from || target > to) {
      return;
    }
    if (Math.abs(target - source) >= maxLength) {
      farTargets.set(target);
    } else if (target > source) {
      crossings[source + 1 - from]++;
      crossings[target - from]--;
    } else {
      crossings[target + 1 - from] += LOOP_WEIGHT;
      crossings[source + 1 - from] -= LOOP_WEIGHT;
    }
  }

  private List<Segment> all() {
    List<Segment> segments = new ArrayList<>();
    int first = from;
    while (first <= to) {
      if (canStart(code[first])) {
        int next = nextCut(first);
        segments.add(new Segment(code[first], code[next - 1]));
        first = next;
      } else {
        first++;
      }
    }
    return segments;
  }

  /** The index at which the segment after the one that starts at {@code first} starts. */
  private int nextCut(int first) {
    int latest = first + maxLength;
    int farTarget = farTargets.nextSetBit(first + 1);
    if (farTarget >= 0 && farTarget <= latest) {
      return farTarget;
    }
    if (latest > to) {
      return to + 1;
    }
    int best = latest;
    for (int index = latest - 1; index > first + maxLength / 2; index--) {
      boolean better = !canStart(code[best]) || crossings[index - from] < crossings[best - from];
      best = better && canStart(code[index]) ? index : best;
    }
    return best;
  }

  /**
   * A backward jump has its own way into compiled code, the interpreter often skips {@code
   * TO_CALLABLE}, and an instruction that ends the call is always left to the interpreter.
   */
  private static boolean canStart(Instruction instruction) {
    return instruction.continues()
        && instruction.opcode != RegisterOpcode.LOOP
        && instruction.opcode != RegisterOpcode.TO_CALLABLE;
  }
}
