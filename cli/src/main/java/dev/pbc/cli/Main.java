package dev.pbc.cli;

import dev.pbc.cli.command.Commands;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.script.Reporter;
import dev.pbc.runtime.meter.JavaStack;

/** The entry point of the command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    int status = run(arguments, Stdio.ofProcess());
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Carries out a command line and returns its exit status. */
  public static int run(String[] arguments, Stdio stdio) {
    Invocation invocation = new Invocation(arguments, stdio);
    Thread thread = new Thread(null, invocation, "pbc", JavaStack.LARGE.threadBytes());
    try {
      thread.start();
      warmUpLambdas();
      thread.join();
      return invocation.exit.status();
    } catch (OutOfMemoryError noThread) {
      new Reporter(stdio).error("the system has no room for the thread that runs scripts");
      return Exit.LIMIT.status();
    } catch (InterruptedException e) {
      thread.interrupt();
      Thread.currentThread().interrupt();
      return Exit.LIMIT.status();
    }
  }

  /** Linking the JVM's first lambda takes milliseconds, so this idle thread does it early. */
  private static void warmUpLambdas() {
    Runnable first = () -> {};
    first.run();
  }

  /** One command, on a thread whose stack is large enough for deep recursion and deep values. */
  private static final class Invocation implements Runnable {
    private final String[] arguments;
    private final Stdio stdio;
    private Exit exit = Exit.INTERNAL_FAULT;

    Invocation(String[] arguments, Stdio stdio) {
      this.arguments = arguments;
      this.stdio = stdio;
    }

    @Override
    public void run() {
      Reporter reporter = new Reporter(stdio);
      try {
        Exit plain = PlainForm.run(arguments, stdio, reporter);
        exit = plain != null ? plain : Commands.execute(arguments, stdio, reporter);
        stdio.out().flush();
      } catch (RuntimeException | Error thrown) {
        exit = reporter.report(thrown);
      }
    }
  }
}
