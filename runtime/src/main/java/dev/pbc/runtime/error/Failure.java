package dev.pbc.runtime.error;

import dev.pbc.runtime.source.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An abrupt end of script code. It has no Java stack trace, but collects the script's own. */
public abstract sealed class Failure extends RuntimeException permits ScriptError, LimitError {
  private static final long serialVersionUID = 1L;

  /** Runaway recursion would otherwise leave a trace as large as the stack that it overflowed. */
  public static final int MAX_TRACE_LENGTH = 50;

  /** One active call: the function's name, and where in it control was. */
  public record Call(String function, Position position) {}

  private final transient List<Call> trace = new ArrayList<>();
  private int omittedCalls;

  Failure(String message, @Nullable Throwable cause) {
    super(message, cause, /* enableSuppression= */ false, /* writableStackTrace= */ false);
  }

  @Override
  public final String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }

  /** Records the next call outwards. */
  public final void addCall(String function, Position position) {
    if (trace.size() < MAX_TRACE_LENGTH) {
      trace.add(new Call(function, position));
    } else {
      omittedCalls++;
    }
  }

  /** The calls that were active, innermost first. */
  public final List<Call> trace() {
    return List.copyOf(trace);
  }

  /** How many outer calls did not fit in {@link #trace}. */
  public final int omittedCalls() {
    return omittedCalls;
  }

  /** Where to report the failure; null if it happened outside script code. */
  public @Nullable Position position() {
    return trace.isEmpty() ? null : trace.get(0).position();
  }
}
