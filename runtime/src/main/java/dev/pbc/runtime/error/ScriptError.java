package dev.pbc.runtime.error;

import dev.pbc.runtime.source.Position;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A runtime error of the script, which the script may catch. */
public final class ScriptError extends Failure {
  private static final long serialVersionUID = 1L;

  private transient @Nullable Supplier<@Nullable String> hint;
  private transient @Nullable Object payload;
  private transient @Nullable Position origin;

  public ScriptError(String message) {
    super(message, null);
  }

  /** The cause is for the host alone: its text must not be part of the message. */
  public ScriptError(String message, Throwable cause) {
    super(message, cause);
  }

  public ScriptError withHint(String text) {
    return withLazyHint(() -> text);
  }

  /** For hints that take work, such as a spelling search, which a caught error never needs. */
  public ScriptError withLazyHint(Supplier<@Nullable String> supplier) {
    hint = supplier;
    return this;
  }

  /** Attaches what the language needs in order to hand the error to a handler as a value. */
  public ScriptError withPayload(Object value) {
    payload = value;
    return this;
  }

  /** Reports the error at this position rather than where it was thrown. */
  public ScriptError withOrigin(@Nullable Position position) {
    origin = position;
    return this;
  }

  public @Nullable String hint() {
    return hint == null ? null : hint.get();
  }

  public @Nullable Object payload() {
    return payload;
  }

  @Override
  public @Nullable Position position() {
    return origin != null ? origin : super.position();
  }
}
