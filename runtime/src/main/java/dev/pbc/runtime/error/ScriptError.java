package dev.pbc.runtime.error;

import dev.pbc.runtime.source.Position;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A runtime error of the script, which the script may catch. */
public final class ScriptError extends Failure {
  private static final long serialVersionUID = 1L;

  private final int uncutLength;
  private @Nullable Throwable cause;
  private transient @Nullable Supplier<@Nullable String> hint;
  private transient @Nullable Object hintSubject;
  private transient @Nullable Object payload;
  private transient @Nullable Position origin;

  public ScriptError(String message) {
    super(message);
    uncutLength = message.length();
  }

  /** The cause is for the host alone: its text must not be part of the message. */
  public ScriptError(String message, Throwable cause) {
    this(message);
    this.cause = cause;
  }

  /** The length of the message before it was cut short. Building it is charged by this length. */
  public int uncutLength() {
    return uncutLength;
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // An error belongs to one thread.
  public @Nullable Throwable getCause() {
    return cause;
  }

  /** Lets go of the cause, whose Java stack trace may be far larger than the error. */
  public void forgetCause() {
    cause = null;
  }

  public ScriptError withHint(String text) {
    String shown = shortened(text, MAX_MESSAGE_LENGTH);
    return withLazyHint(() -> shown, shown);
  }

  /**
   * Attaches a hint that takes work, such as a spelling search. It is computed only if the error is
   * reported. The supplier must not hold any value of the script.
   */
  public ScriptError withLazyHint(Supplier<@Nullable String> supplier) {
    return withLazyHint(supplier, null);
  }

  /** For a supplier that keeps {@code subject} alive, which heap walks must then count. */
  public ScriptError withLazyHint(Supplier<@Nullable String> supplier, @Nullable Object subject) {
    hint = supplier;
    hintSubject = subject;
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

  public @Nullable Object hintSubject() {
    return hintSubject;
  }

  public @Nullable Object payload() {
    return payload;
  }

  @Override
  public @Nullable Position position() {
    return origin != null ? origin : super.position();
  }
}
