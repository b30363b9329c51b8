package dev.pbc.compiler.core;

import dev.pbc.compiler.lint.Findings;
import dev.pbc.runtime.source.Source;
import java.util.Set;

/** The compiler half of a language. */
public interface FrontEnd {
  /**
   * Parses and lowers a script.
   *
   * @param interactive whether earlier and later scripts share this one's globals, as at a prompt
   * @throws dev.pbc.runtime.source.CompileError with every error found
   */
  Unit lower(Source source, boolean interactive);

  /**
   * Parses as much of a script as it can, lints that, and lowers it.
   *
   * @throws dev.pbc.runtime.source.CompileError with the errors that only lowering finds
   */
  default Unit check(Findings findings) {
    throw new UnsupportedOperationException("this front end cannot check");
  }

  /** Whether a script has the comment {@code numbers: decimal} before any code. */
  default boolean asksForDecimals(Source source) {
    return false;
  }

  /**
   * Gives the front end for a host that defines these functions. It matters only to a language that
   * refuses calls of some names unless they are defined.
   */
  default FrontEnd withHostFunctions(Set<String> names) {
    return this;
  }
}
