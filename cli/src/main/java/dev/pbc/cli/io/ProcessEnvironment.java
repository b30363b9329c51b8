package dev.pbc.cli.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What the standard streams are connected to, and the environment variables. */
public interface ProcessEnvironment {
  int INPUT = 0;
  int OUTPUT = 1;
  int ERROR = 2;

  boolean isTerminal(int descriptor);

  /** Whether a write failed only because nobody reads the stream any more. */
  boolean isClosedPipe(int descriptor, IOException failure);

  @Nullable String variable(String name);
}
