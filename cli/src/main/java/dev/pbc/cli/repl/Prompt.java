package dev.pbc.cli.repl;

import dev.pbc.vm.machine.Console;
import org.jspecify.annotations.Nullable;

/** Where entries come from, and the input of the scripts that they run. */
interface Prompt extends AutoCloseable {
  /** The next entry, of as many lines as it takes; null at the end. */
  @Nullable String readEntry();

  /** One more line of an entry that failed; null if the input ends or the user drops the entry. */
  @Nullable String readLineToSkip();

  /** The console for an entry that is about to run. */
  Console console();

  @Override
  void close();
}
