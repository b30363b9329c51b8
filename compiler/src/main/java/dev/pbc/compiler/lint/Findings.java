package dev.pbc.compiler.lint;

import dev.pbc.compiler.syntax.Extents;
import dev.pbc.compiler.syntax.Parsed;
import dev.pbc.runtime.source.Analysis;
import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.runtime.source.Range;
import dev.pbc.runtime.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects what the check of one script finds. */
public final class Findings {
  /** Nobody reads more, and each costs a search for its hint. */
  private static final int MAX_WARNINGS = 200;

  /** The kinds of warning. A comment names one in lower case, with hyphens. */
  public enum Kind {
    UNDEFINED_NAME,
    ARGUMENT_COUNT,
    ASSIGNMENT_AS_CONDITION,
    CONSTANT_OPERAND,
    NULL_COMPARISON,
    LOST_ASSIGNMENT,
    UNUSED_VALUE,
    UNREACHABLE,
    SUSPICIOUS_OPERATOR,
    PRECEDENCE,
    PLACEHOLDER,
    HIDDEN_FUNCTION,
    UNKNOWN_KEY,
    DUPLICATE_KEY,
    PROPERTY_OF_ARRAY;

    public String code() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public final Source source;
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final List<Analysis.Import> imports = new ArrayList<>();
  private final Set<String> provided;

  /** What the script's text shows about a name that may turn out to be undefined, by its offset. */
  private final Map<Integer, String> hintsIfUndefined = new HashMap<>();

  private @Nullable Parsed<?> parsed;

  public Findings(Source source, Set<String> provided) {
    this.source = source;
    this.provided = provided;
  }

  /** Takes the result of parsing, which must come first. Returns its statements. */
  public <S> List<S> adopt(Parsed<S> result) {
    parsed = result;
    diagnostics.addAll(result.errors());
    return result.statements();
  }

  public Extents extents() {
    return Objects.requireNonNull(parsed).extents();
  }

  /** Whether all of the script was parsed. If not, nothing follows from what it seems to lack. */
  public boolean isComplete() {
    return Objects.requireNonNull(parsed).errors().isEmpty();
  }

  /** Whether the host gives a name, or a statement that failed to parse may define it. */
  public boolean mayBeDefinedElsewhere(String name) {
    return provided.contains(name) || Objects.requireNonNull(parsed).skippedWords().contains(name);
  }

  public void warn(Kind kind, Extents.Span span, String message, @Nullable String hint) {
    Range range = source.range(span.start(), span.end());
    if (diagnostics.size() < MAX_WARNINGS) {
      diagnostics.add(new Diagnostic(range.start(), message, hint, range, kind.code()));
    }
  }

  public void addImport(String path, Extents.Span span) {
    imports.add(new Analysis.Import(path, source.range(span.start(), span.end())));
  }

  public void hintIfUndefined(int at, String hint) {
    hintsIfUndefined.put(at, hint);
  }

  public @Nullable String hintAt(int at) {
    return hintsIfUndefined.get(at);
  }

  public List<Diagnostic> diagnostics() {
    return List.copyOf(diagnostics);
  }

  public List<Analysis.Import> imports() {
    return List.copyOf(imports);
  }
}
