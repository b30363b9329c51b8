package dev.pbc.runtime.source;

import java.util.List;
import java.util.function.Function;

/**
 * What checking a script has found.
 *
 * @param diagnostics errors and warnings, in source order
 * @param imports those whose path is written out
 * @param constructs gives the construct whose failure is reported at a position
 */
public record Analysis(
    List<Diagnostic> diagnostics, List<Import> imports, Function<Position, Range> constructs) {
  /** For a script that could not even be looked at. */
  public static Analysis of(CompileError refusal) {
    return new Analysis(
        refusal.diagnostics(), List.of(), position -> new Range(position, position));
  }

  /** A call of {@code import}. */
  public record Import(String path, Range range) {
    /** The warning for an import that is going to fail. */
    public Diagnostic failure(String message) {
      return new Diagnostic(range.start(), message, null, range, "import");
    }
  }
}
