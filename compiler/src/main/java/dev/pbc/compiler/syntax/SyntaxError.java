package dev.pbc.compiler.syntax;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Abandons the statement being parsed. The parser records it and resumes at the next one. */
public final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int offset;
  private final @Nullable String hint;
  private final boolean endedEarly;
  private final @Nullable String missingCloser;

  /** What to underline, if that is not the token at the offset. */
  transient Extents.@Nullable Span span;

  SyntaxError(int offset, String message, @Nullable String hint, boolean endedEarly) {
    this(offset, message, hint, endedEarly, null);
  }

  private SyntaxError(
      int offset,
      String message,
      @Nullable String hint,
      boolean endedEarly,
      @Nullable String missingCloser) {
    super(message, null, false, false);
    this.offset = offset;
    this.hint = hint;
    this.endedEarly = endedEarly;
    this.missingCloser = missingCloser;
  }

  /** The fault of a string, regex or comment whose closer is missing. */
  static SyntaxError unterminated(
      int opener, String message, String hint, String closer, boolean spansLines) {
    return new SyntaxError(opener, message, hint, spansLines, closer);
  }

  /** The same fault with other advice. */
  public SyntaxError withHint(String newHint) {
    return new SyntaxError(offset, message(), newHint, endedEarly, missingCloser);
  }

  public int offset() {
    return offset;
  }

  public String message() {
    return Objects.requireNonNull(getMessage());
  }

  public @Nullable String hint() {
    return hint;
  }

  boolean endedEarly() {
    return endedEarly;
  }

  @Nullable String missingCloser() {
    return missingCloser;
  }
}
