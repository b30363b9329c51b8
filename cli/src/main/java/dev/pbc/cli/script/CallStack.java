package dev.pbc.cli.script;

import dev.pbc.runtime.error.Failure;
import java.util.ArrayList;
import java.util.List;

/** Writes a failure's calls as text, innermost first. A recursion is shown only once. */
final class CallStack {
  /** The most functions in a mutual recursion that is still folded. */
  private static final int MAX_PERIOD = 8;

  private CallStack() {}

  static String describe(Failure failure) {
    List<String> calls = new ArrayList<>();
    for (Failure.Call call : failure.trace()) {
      calls.add(Reporter.harmless("  at " + call.function() + " (" + call.position() + ")\n"));
    }
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < calls.size(); ) {
      int period = shortestPeriod(calls, at);
      int rounds = rounds(calls, at, period);
      int shown = rounds > 2 ? period : 1;
      text.append(String.join("", calls.subList(at, at + shown)));
      if (rounds > 2) {
        String what = period == 1 ? "the call above" : "the " + period + " calls above";
        text.append("  ... " + what + " " + (rounds - 1) + " more times\n");
      }
      at += rounds > 2 ? rounds * period : 1;
    }
    int omitted = failure.omittedCalls();
    if (omitted > 0) {
      text.append("  ... and " + omitted + (omitted == 1 ? " outer call\n" : " outer calls\n"));
    }
    return text.toString();
  }

  private static int shortestPeriod(List<String> calls, int start) {
    int period = 1;
    while (period < MAX_PERIOD && rounds(calls, start, period) <= 2) {
      period++;
    }
    return period;
  }

  /** How often the {@code period} calls from {@code start} occur in a row. */
  private static int rounds(List<String> calls, int start, int period) {
    int end = start + period;
    while (end < calls.size() && calls.get(end).equals(calls.get(end - period))) {
      end++;
    }
    return (end - start) / period;
  }
}
