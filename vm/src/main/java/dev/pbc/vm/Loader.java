package dev.pbc.vm;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.vm.jit.JvmTier;
import dev.pbc.vm.jit.profile.CompilationPolicy;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.register.RegisterTier;
import dev.pbc.vm.stack.StackTier;
import org.jspecify.annotations.Nullable;

/** Makes verified programs ready to run, in a choice of tiers. */
public final class Loader {
  /** Uses only the stack interpreter. */
  public static final Tiering STACK = StackTier.alone();

  /** Uses only the register interpreter. */
  public static final Tiering INTERPRETED = new RegisterTier(null);

  /** Uses all three tiers: code moves to a faster one the more often it runs. */
  public static final Tiering AUTO = StackTier.before(compilingAfter(1000, 1000, true));

  /**
   * As {@link #AUTO}, for code that never runs under a limit on what is held. It compiles to less.
   */
  public static final Tiering UNCOUNTED = StackTier.before(compilingAfter(1000, 1000, false));

  /** Compiles every function at its first call. */
  public static final Tiering EAGER = compilingAfter(1, 1, true);

  private Loader() {}

  private static Tiering compilingAfter(int calls, int iterations, boolean hasSafepoints) {
    return new RegisterTier(new CompilationPolicy(new JvmTier(), calls, iterations, hasSafepoints));
  }

  /** Loads a program that has passed the verifier, or comes straight from the compiler. */
  public static LoadedProgram load(Program program, Tiering tiering) {
    return new LoadedProgram(program, languageOf(program), tiering, false, null);
  }

  /**
   * Loads one of a series of programs that share their globals, as the lines at a prompt do. Each
   * but the first gets its environment from {@link Environment#followedBy}.
   */
  public static LoadedProgram loadInteractive(
      Program program, Tiering tiering, @Nullable LoadedProgram earlier) {
    return new LoadedProgram(program, languageOf(program), tiering, true, earlier);
  }

  private static LanguageRuntime languageOf(Program program) {
    LanguageRuntime language = Languages.byId(program.language());
    if (language == null) {
      throw new IllegalArgumentException("unknown language '" + program.language() + "'");
    }
    return language;
  }
}
