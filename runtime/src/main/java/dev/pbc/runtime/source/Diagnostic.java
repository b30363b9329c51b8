package dev.pbc.runtime.source;

import org.jspecify.annotations.Nullable;

/** One fault in a script, with a hint if one would help. */
public record Diagnostic(Position position, String message, @Nullable String hint) {
  @Override
  public String toString() {
    return position + ": error: " + message;
  }
}
