package dev.pbc.runtime.source;

import dev.pbc.runtime.bytecode.Program;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The compiler as the machine sees it: a service, so that a host can ship without it. */
public interface SourceCompiler {
  /**
   * Compiles a script.
   *
   * @param interactive whether earlier and later scripts share this one's globals, as at a prompt
   * @param hostFunctions names of functions that the host is known to define
   * @throws CompileError with every error found
   */
  Program compile(String language, Source source, boolean interactive, Set<String> hostFunctions);

  /**
   * Finds the errors of a script, and what it probably does not mean. It never fails.
   *
   * @param provided the variables and functions that the script will be given; null if those are
   *     not known
   */
  Analysis check(String language, Source source, @Nullable Set<String> provided);
}
