package dev.pbc.vm.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.vm.Loader;
import dev.pbc.vm.Scripts;
import dev.pbc.vm.machine.Tiering;

/** Runs a program in every tier, under limits so small that any run is over at once. */
final class Runs {
  static final Budget BUDGET = Scripts.budget(5_000, 1 << 20, 200);

  private Runs() {}

  static void assertTiersAgree(Program program) {
    String expected = outcome(program, Scripts.REFERENCE);
    assertEquals(expected, outcome(program, Loader.INTERPRETED), "in the register interpreter");
    assertEquals(expected, outcome(program, Scripts.EAGER), "compiled at the first call");
    assertEquals(expected, outcome(program, Scripts.HASTY), "compiled from few samples");
    assertEquals(expected, outcome(program, Scripts.MIXED), "in all tiers at once");
  }

  private static String outcome(Program program, Tiering tiering) {
    Scripts.Outcome outcome = Scripts.run(Loader.load(program, tiering), BUDGET);
    if (outcome.failure() instanceof LimitError && outcome.error().endsWith(" is full")) {
      throw new AssertionError("no limit came before: " + outcome.error());
    }
    return outcome.describe();
  }
}
