package dev.pbc.vm;

import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.JavaStack;
import dev.pbc.runtime.source.Source;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.stack.StackTier;
import org.jspecify.annotations.Nullable;

/** Compiles and runs scripts on the machine itself, and records all that can be observed. */
public final class Scripts {
  /** Thresholds so low that code is entered mid-loop and compiled from very few samples. */
  public static final Tiering HASTY = StrictTier.tiering(2, 3);

  /** Compiles each function at its first call. */
  public static final Tiering EAGER = StrictTier.tiering(1, 1);

  /**
   * What the other tiers are compared with: the stack interpreter, which shares nothing with the
   * linker. Under an observer it does not clear dead slots, so it checks that analysis too.
   */
  public static final Tiering REFERENCE = StackTier.observedBy(view -> {});

  /** All three tiers in one run, as by default but with low thresholds. */
  public static final Tiering MIXED = StackTier.before(HASTY);

  /** What a run printed, how it failed if it did, and what it used. */
  public record Outcome(
      String output, @Nullable Failure failure, String error, long steps, long bytes, long held) {
    /** Everything, as text that is equal for equal outcomes. */
    public String describe() {
      String trace =
          failure == null
              ? ""
              : failure.position() + " " + failure.trace() + "+" + failure.omittedCalls();
      return output
          + "\n"
          + error
          + " "
          + trace
          + "\n"
          + steps
          + " steps, "
          + bytes
          + " bytes, "
          + held
          + " held";
    }
  }

  private Scripts() {}

  /** Compiles a script and takes it through a file's bytes, so that it is verified. */
  public static Program compile(String language, String text) {
    Program program = new ScriptCompiler().compile(language, new Source("case", text), false);
    return ProgramReader.read(ProgramWriter.write(program));
  }

  public static Budget budget(long steps, long bytes, int depth) {
    return new Budget(steps, bytes, depth, Budget.UNLIMITED, Budget.UNLIMITED, JavaStack.SMALL);
  }

  public static Outcome run(Program program, Tiering tiering) {
    return run(Loader.load(program, tiering), Budget.NONE);
  }

  public static Outcome run(LoadedProgram program, Budget budget) {
    return run(Environment.of(program), budget);
  }

  public static Outcome run(Environment environment, Budget budget) {
    StringBuilder output = new StringBuilder();
    Machine machine = new Machine(budget, output::append);
    machine.seedRandom(1);
    Failure failure = null;
    String error = "";
    try {
      machine.runTopLevel(environment);
    } catch (ScriptError e) {
      failure = e;
      error = environment.program().language().messageOf(e);
    } catch (LimitError e) {
      failure = e;
      error = e.getMessage();
    }
    return new Outcome(
        output.toString(),
        failure,
        error,
        machine.stepsUsed(),
        machine.bytesUsed(),
        machine.peakHeld() + machine.bytesHeld());
  }

  /** A budget that limits what is held, and so has the run counted. */
  public static Budget holding(long steps, long bytes, int depth) {
    return new Budget(
        steps, Budget.UNLIMITED, bytes, depth, Budget.UNLIMITED, Budget.UNLIMITED, JavaStack.SMALL);
  }
}
