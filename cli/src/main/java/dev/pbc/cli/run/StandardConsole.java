package dev.pbc.cli.run;

import dev.pbc.cli.io.LineInput;
import dev.pbc.cli.io.Output;
import dev.pbc.cli.io.Stdio;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.vm.machine.Console;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Connects one run to standard input and output. Make it when the run's clock starts. */
public final class StandardConsole implements Console {
  /** A read waits this long beyond the deadline, so that the meter surely finds it has passed. */
  private static final long GRACE_NANOS = 10_000_000;

  private final Output out;
  private final LineInput input;
  private final long timeoutNanos;
  private final long startNanos = System.nanoTime();

  public StandardConsole(Stdio stdio, LineInput input, Budget budget) {
    this.out = stdio.out();
    this.input = input;
    this.timeoutNanos = budget.timeoutNanos();
  }

  @Override
  public void write(String text) {
    out.write(text);
  }

  @Override
  public @Nullable String readLine(long maxLength) {
    out.flush();
    return timeoutNanos < Budget.UNLIMITED ? readInTime(maxLength) : input.readLine(maxLength);
  }

  /**
   * Reads a line, but gives up at the deadline. A read cannot be interrupted, so another thread
   * does it. The machine then notices the timeout itself.
   */
  private @Nullable String readInTime(long maxLength) {
    FutureTask<@Nullable String> read = new FutureTask<>(() -> input.readLine(maxLength));
    Thread reader = new Thread(read, "pbc-input");
    reader.setDaemon(true);
    reader.start();
    try {
      long left = timeoutNanos - (System.nanoTime() - startNanos);
      return read.get(left + GRACE_NANOS, TimeUnit.NANOSECONDS);
    } catch (TimeoutException late) {
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    }
  }
}
