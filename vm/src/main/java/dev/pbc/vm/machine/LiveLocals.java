package dev.pbc.vm.machine;

import java.util.List;

/**
 * Which locals of a function may still be read at each instruction. This is the one rule by which
 * every tier decides which locals count as held. {@link DeadSlots} works it out, 64 locals at a
 * time from the last, and any that it has not got to are always live.
 */
public final class LiveLocals {
  private final int count;
  private final int firstAnalysed;
  private final List<long[]> before;
  private final List<long[]> during;
  private final int[][] dead;

  LiveLocals(int count, int firstAnalysed, List<long[]> before, List<long[]> during, int[][] dead) {
    this.count = count;
    this.firstAnalysed = firstAnalysed;
    this.before = before;
    this.during = during;
    this.dead = dead;
  }

  /** Whether a local is live just before an instruction, or else while its call is running. */
  public boolean isLive(int local, int pc, boolean inCall) {
    if (local < firstAnalysed) {
      return true;
    }
    int group = (count - 1 - local) / Long.SIZE;
    int first = Math.max(0, count - (group + 1) * Long.SIZE);
    return ((inCall ? during : before).get(group)[pc] >>> (local - first) & 1) != 0;
  }

  /**
   * The locals that are worth clearing at a call or a backward jump. The function must have some.
   */
  public int[] deadAt(int pc) {
    return dead[pc];
  }
}
