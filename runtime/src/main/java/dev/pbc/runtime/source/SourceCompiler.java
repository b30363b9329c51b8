package dev.pbc.runtime.source;

import dev.pbc.runtime.bytecode.Program;

/** The compiler as the machine sees it: a service, so that a host can ship without it. */
public interface SourceCompiler {
  /**
   * Compiles a script.
   *
   * @param interactive whether earlier and later scripts share this one's globals, as at a prompt
   * @throws CompileError with every error found
   */
  Program compile(String language, Source source, boolean interactive);
}
