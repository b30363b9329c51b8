package dev.pbc.vm.jit.support;

import dev.pbc.vm.jit.profile.TieredFunction;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
import org.jspecify.annotations.Nullable;

/** The superclass of generated code for on-stack replacement. */
public abstract class CompiledRegion extends OsrCode {
  /**
   * A compiled loop hands over to the interpreter when its count of rounds has these bits clear.
   */
  public static final int ROUNDS_MASK = (1 << 14) - 1;

  private static final int FIRST_ROUNDS = 16;

  /** The number of rounds doubles after so many entries. */
  private static final int ENTRIES_PER_STAGE = 8192;

  private int entries;

  /**
   * Where a loop's count of rounds starts. A new loop hands over after a few rounds, and the
   * interpreter enters it again. HotSpot then sees a method that is called often, and compiles it
   * soon and once. A loop that it finds running is compiled much later, and then a second time.
   */
  public final int firstRound() {
    int rounds = FIRST_ROUNDS << (entries / ENTRIES_PER_STAGE);
    if (rounds > ROUNDS_MASK) {
      return 0;
    }
    entries++;
    return -rounds;
  }

  /** Every side exit ends here, with the frame up to date. It tells where to go on. */
  public static Exit leave(
      @Nullable Throwable caught, Object[] slots, int position, OsrCode code, Closure closure) {
    Instruction at = ExitReason.instructionOf(position, closure);
    ExitReason reason = ExitReason.of(position, caught);
    if (reason == ExitReason.GUARD_FAILED) {
      TieredFunction.of(closure.prototype).deoptimise(code, at, slots);
    }
    return new Exit(at, reason == ExitReason.THROWN ? caught : null);
  }
}
