package dev.pbc.runtime.error;

import dev.pbc.runtime.source.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An exception that ends script code. It has no Java stack trace, but collects the script's own.
 *
 * <p>A script chooses much of what a failure says, and the host gets to see it. So both the message
 * and the trace are limited in size.
 */
public abstract sealed class Failure extends RuntimeException permits ScriptError, LimitError {
  private static final long serialVersionUID = 1L;

  /** Runaway recursion would otherwise leave a trace as large as the stack that it overflowed. */
  public static final int MAX_TRACE_LENGTH = 50;

  /** A longer message or hint is cut short. */
  public static final int MAX_MESSAGE_LENGTH = 10_000;

  /** A longer name of a function or a script is cut short in a trace. */
  public static final int MAX_NAME_LENGTH = 1_000;

  /** One active call: the function's name, and where in it control was. */
  public record Call(String function, Position position) {}

  private final transient List<Call> trace = new ArrayList<>(2);
  private int omittedCalls;

  Failure(String message) {
    super(
        shortened(message, MAX_MESSAGE_LENGTH),
        null,
        /* enableSuppression= */ false,
        /* writableStackTrace= */ false);
  }

  /** Returns a text that fits the limit as it is, and otherwise its start followed by "...". */
  public static String shortened(String text, int limit) {
    if (text.length() <= limit) {
      return text;
    }
    boolean splitsPair = Character.isHighSurrogate(text.charAt(limit - 1));
    return text.substring(0, splitsPair ? limit - 1 : limit) + "...";
  }

  @Override
  public final String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }

  /** Records the next call outwards. */
  public final void addCall(Call call) {
    if (trace.size() < MAX_TRACE_LENGTH) {
      trace.add(call);
    } else {
      omittedCalls++;
    }
  }

  /** The calls that were active, innermost first. */
  public final List<Call> trace() {
    return List.copyOf(trace);
  }

  public final int traceLength() {
    return trace.size();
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
