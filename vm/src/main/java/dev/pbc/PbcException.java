package dev.pbc;

import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.source.Position;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A script's fault, with where it happened. The message reads {@code SCRIPT:LINE:COLUMN: REASON}.
 * It may quote what the script chose, and never quotes an exception of the host's.
 */
public abstract sealed class PbcException extends RuntimeException
    permits SyntaxException, EvaluationException, LimitException {
  private static final long serialVersionUID = 1L;

  /**
   * A place in a script.
   *
   * @param script the script's {@link Script#name}
   * @param line from 1; 0 if it is unknown
   * @param column from 1, in code points; 0 if it is unknown
   */
  public record Location(String script, int line, int column) implements Serializable {
    /** Returns {@code SCRIPT:LINE:COLUMN}, or the script alone if the line is unknown. */
    @Override
    public String toString() {
      return new Position(script, line, column).toString();
    }
  }

  /**
   * A call that was active.
   *
   * @param function its name, {@code <anonymous>} or {@code <top level>}
   * @param location where in the function control was
   */
  public record Call(String function, Location location) implements Serializable {
    /** Returns {@code FUNCTION (LOCATION)}. */
    @Override
    public String toString() {
      return function + " (" + location + ")";
    }
  }

  private final String reason;
  private final @Nullable String hint;
  private final Location location;
  private final List<Call> callStack;

  PbcException(
      Position position,
      String reason,
      @Nullable String hint,
      List<Failure.Call> trace,
      @Nullable Throwable cause) {
    super(position + ": " + reason, cause);
    this.reason = reason;
    this.hint = hint;
    this.location = locate(position);
    List<Call> calls = new ArrayList<>();
    for (Failure.Call call : trace) {
      calls.add(new Call(call.function(), locate(call.position())));
    }
    this.callStack = List.copyOf(calls);
  }

  static Location locate(Position position) {
    return new Location(position.sourceName(), position.line(), position.column());
  }

  /** Returns the message without the location. */
  public final String reason() {
    return reason;
  }

  /** Returns advice for the script's author, such as a likely spelling. */
  public final Optional<String> hint() {
    return Optional.ofNullable(hint);
  }

  /** Returns where it happened. The line is 0 if no script code was running. */
  public final Location location() {
    return location;
  }

  /** Returns the script's active calls, innermost first, and no more than the innermost 50. */
  public final List<Call> callStack() {
    return callStack;
  }
}
