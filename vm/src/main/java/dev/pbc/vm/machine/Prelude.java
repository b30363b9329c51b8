package dev.pbc.vm.machine;

import dev.pbc.runtime.lang.LanguageRuntime;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The globals that a host gives to all its scripts. It is immutable, and all threads share it. */
public interface Prelude {
  /** The value that a global starts with in a program, in place of any builtin; or null. */
  @Nullable Object valueOf(LoadedProgram program, String global);

  /** All the globals that it has for a language. */
  Set<String> globalsIn(LanguageRuntime language);
}
