package dev.pbc.cli;

import dev.pbc.cli.io.Stdio;

/**
 * Runs typical commands, so that a launcher can list the classes that they load and put those in
 * its class-data archive. They all run in one JVM, because the user is waiting for this.
 */
public final class Training {
  private Training() {}

  /** Takes the name of a {@code .pbc} file that it may write, and then the sample scripts. */
  public static void main(String[] arguments) {
    Stdio stdio = Stdio.ofProcess();
    String compiled = arguments[0];
    for (int sample = 1; sample < arguments.length; sample++) {
      run(stdio, "run", arguments[sample]);
    }
    run(stdio, "compile", arguments[1], "-o", compiled);
    run(stdio, "run", "--sandbox", "--timeout=1.5m", compiled);
    String order = "order={\"id\": \"a\", \"items\": [1, 2.5, true, null]}";
    run(stdio, "run", "--var", order, "--json", "--vars", "--stats", "-e", "order");
    run(stdio, "run", "--vars", "-e", "x = [1]");
  }

  private static void run(Stdio stdio, String... words) {
    if (Main.run(words, stdio) != 0) {
      System.exit(1);
    }
  }
}
