package dev.pbc.vm;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.vm.jit.JvmTier;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.register.LinkedProgram;
import org.jspecify.annotations.Nullable;

/** Makes verified programs ready to run. */
public final class Loader {
  /** Interprets, and compiles what is hot. */
  public static final Tiering AUTO = tiering(1000, 1000);

  /** Compiles every function at its first call. */
  public static final Tiering EAGER = tiering(1, 1);

  private Loader() {}

  /** Compiles after so many calls of a function or rounds of a loop. */
  private static Tiering tiering(int calls, int rounds) {
    return new Tiering(new JvmTier(), calls, rounds, false);
  }

  /** Loads a program that has passed the verifier, or comes straight from the compiler. */
  public static LoadedProgram load(Program program, Tiering tiering) {
    return new LoadedProgram(new LinkedProgram(program, languageOf(program), false, null), tiering);
  }

  /**
   * Loads one of a series of programs that share their globals, as the lines at a prompt do. Give
   * each but the first its environment through {@link Environment#followedBy}.
   */
  public static LoadedProgram loadInteractive(
      Program program, Tiering tiering, @Nullable LoadedProgram earlier) {
    LinkedProgram before = earlier == null ? null : earlier.linked();
    return new LoadedProgram(
        new LinkedProgram(program, languageOf(program), true, before), tiering);
  }

  private static LanguageRuntime languageOf(Program program) {
    LanguageRuntime language = Languages.byId(program.language());
    if (language == null) {
      throw new IllegalArgumentException("unknown language '" + program.language() + "'");
    }
    return language;
  }
}
