package dev.pbc;

import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.runtime.source.Range;
import java.util.Optional;

/**
 * An error or a warning about a script's text, for a host to show in its own editor.
 *
 * @see Engine#check
 */
public final class ScriptDiagnostic {
  /** How grave it is. */
  public enum Severity {
    /** The script does not compile. */
    ERROR,
    /** It compiles, but this is surely not what its author meant. */
    WARNING
  }

  private final Diagnostic found;

  ScriptDiagnostic(Diagnostic found) {
    this.found = found;
  }

  /** Returns whether it is an error or a warning. */
  public Severity severity() {
    return found.isWarning() ? Severity.WARNING : Severity.ERROR;
  }

  /** Returns the place of the first character of the construct that it is about. */
  public PbcException.Location start() {
    Range range = found.range();
    return PbcException.locate(range != null ? range.start() : found.position());
  }

  /** Returns the place after the last character. It is the start if something is missing there. */
  public PbcException.Location end() {
    Range range = found.range();
    return PbcException.locate(range != null ? range.end() : found.position());
  }

  /** Returns what is wrong. */
  public String message() {
    return found.message();
  }

  /** Returns how to mend it, if that is clear. */
  public Optional<String> hint() {
    return Optional.ofNullable(found.hint());
  }

  /** Returns the name of a warning's kind, such as {@code unused-value}. An error has none. */
  public Optional<String> code() {
    return Optional.ofNullable(found.code());
  }

  /** Returns the place, the severity and the message, as {@code pbc check} prints them. */
  @Override
  public String toString() {
    return found.toString();
  }
}
