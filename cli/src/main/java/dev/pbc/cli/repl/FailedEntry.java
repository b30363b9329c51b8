package dev.pbc.cli.repl;

import dev.pbc.cli.script.Reporter;
import dev.pbc.runtime.source.Unclosed;
import org.jspecify.annotations.Nullable;

/** Keeps the remaining lines of an entry with a syntax error from running as new entries. */
final class FailedEntry {
  private final Session session;
  private final Prompt prompt;
  private final Reporter reporter;
  private final int indent;
  private @Nullable Unclosed unclosed;

  FailedEntry(String entry, Unclosed unclosed, Session session, Prompt prompt, Reporter reporter) {
    this.session = session;
    this.prompt = prompt;
    this.reporter = reporter;
    this.indent = indentOf(entry);
    this.unclosed = unclosed;
  }

  /** Reads and drops lines until no bracket, block, string or comment is open. */
  void skipOpenLines() {
    if (unclosed != null && unclosed.certain()) {
      String awaited = unclosed.awaited();
      reporter.note(
          "the entry that failed goes on to "
              + (awaited.isEmpty() ? "the end of its body" : "its closing " + awaited)
              + ", and none of it is run");
    }
    while (unclosed != null && unclosed.certain()) {
      String line = prompt.readLineToSkip();
      unclosed = line == null ? null : session.leftOpenBy(unclosed.summary() + "\n" + line);
    }
  }

  /**
   * Drops the next entry if it is the body or operand that this one lacks, and returns whether it
   * did. When no bracket is open, the only clues are that the next entry opens a block or is
   * indented further.
   */
  boolean absorbs(String next) {
    if (unclosed == null) {
      return false;
    }
    String awaited = unclosed.awaited();
    boolean opensBody = !awaited.isEmpty() && next.stripLeading().startsWith(awaited);
    if (!opensBody && indentOf(next) <= indent) {
      return false;
    }
    reporter.note("this belongs to the entry that failed, and is not run: " + firstLine(next));
    unclosed = session.leftOpenBy(unclosed.summary() + "\n" + next);
    skipOpenLines();
    return true;
  }

  private static String firstLine(String entry) {
    return entry.strip().lines().findFirst().orElse("");
  }

  private static int indentOf(String entry) {
    return entry.length() - entry.stripLeading().length();
  }
}
