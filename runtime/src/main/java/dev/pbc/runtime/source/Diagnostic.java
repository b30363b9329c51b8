package dev.pbc.runtime.source;

import org.jspecify.annotations.Nullable;

/**
 * One fault in a script, with a hint if one would help.
 *
 * @param range the whole construct that is at fault, if that is known
 * @param code the name by which a comment silences a warning; null for an error
 */
public record Diagnostic(
    Position position,
    String message,
    @Nullable String hint,
    @Nullable Range range,
    @Nullable String code) {
  public Diagnostic(Position position, String message, @Nullable String hint) {
    this(position, message, hint, null, null);
  }

  public boolean isWarning() {
    return code != null;
  }

  @Override
  public String toString() {
    return position + (isWarning() ? ": warning: " : ": error: ") + message;
  }
}
