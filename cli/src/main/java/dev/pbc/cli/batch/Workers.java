package dev.pbc.cli.batch;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.records.InputRecord;
import dev.pbc.runtime.meter.JavaStack;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * Evaluates records on several threads, and hands the outcomes back in order on the caller's. Only
 * a few chunks of records are under way at a time, so memory stays level.
 */
final class Workers implements AutoCloseable {
  // A chunk is large enough that handing it over costs little, and ends at either bound.
  private static final int CHUNK_RECORDS = 256;
  private static final int CHUNK_LENGTH = 1 << 17;

  /** A chunk is given up after this much output, and its other records are handed out again. */
  private static final int CHUNK_OUTPUT = 1 << 20;

  private record Chunk(
      List<InputRecord> records, long firstNumber, Future<List<Outcome>> outcomes) {}

  private final ExecutorService threads;
  private final ThreadLocal<Evaluator> evaluators;
  private final Consumer<Outcome> receiver;
  private final int maxUnderWay;
  private final boolean stopsAtFailure;
  private final Deque<Chunk> underWay = new ArrayDeque<>();
  private List<InputRecord> open = new ArrayList<>();
  private long openLength;
  private long handedOut;

  /** Chunks start small, so that a few slow records are spread over the threads too. */
  private int chunkRecords = 1;

  @SuppressWarnings("ThreadLocalUsage") // The threads end with this object.
  Workers(Evaluator.Job job, Consumer<Outcome> receiver) {
    this.receiver = receiver;
    stopsAtFailure = !job.batch().keepsGoing();
    maxUnderWay = 2 * job.batch().jobs();
    evaluators = ThreadLocal.withInitial(() -> new Evaluator(job));
    threads =
        Executors.newFixedThreadPool(
            job.batch().jobs(),
            task -> {
              Thread thread = new Thread(null, task, "pbc-job", JavaStack.LARGE.threadBytes());
              thread.setDaemon(true);
              return thread;
            });
  }

  void add(InputRecord record) {
    open.add(record);
    openLength += record.length();
    if (open.size() >= chunkRecords || openLength >= CHUNK_LENGTH) {
      handOut();
      chunkRecords = (int) Math.min(CHUNK_RECORDS, 1 + handedOut / (4L * maxUnderWay));
      while (underWay.size() > maxUnderWay) {
        receiveOldest();
      }
    }
  }

  /** Waits for all the records that have been added. */
  void drain() {
    handOut();
    while (!underWay.isEmpty()) {
      receiveOldest();
    }
  }

  private void handOut() {
    if (!open.isEmpty()) {
      underWay.addLast(start(open, handedOut));
      handedOut += open.size();
      open = new ArrayList<>();
      openLength = 0;
    }
  }

  private Chunk start(List<InputRecord> records, long firstNumber) {
    return new Chunk(records, firstNumber, threads.submit(() -> evaluate(records, firstNumber)));
  }

  /**
   * It stops at a failure that ends the command, which must not wait for a later record that never
   * ends.
   */
  private List<Outcome> evaluate(List<InputRecord> records, long firstNumber) {
    Evaluator evaluator = evaluators.get();
    List<Outcome> outcomes = new ArrayList<>();
    long output = 0;
    for (InputRecord record : records) {
      Outcome outcome = evaluator.evaluate(record, firstNumber + outcomes.size());
      outcomes.add(outcome);
      output += outcome.length();
      if (output > CHUNK_OUTPUT || (outcome.failure != null && stopsAtFailure)) {
        break;
      }
    }
    return outcomes;
  }

  private void receiveOldest() {
    Chunk chunk = underWay.removeFirst();
    List<Outcome> outcomes = await(chunk.outcomes);
    outcomes.forEach(receiver);
    if (outcomes.size() < chunk.records.size()) {
      underWay.addFirst(
          start(
              chunk.records.subList(outcomes.size(), chunk.records.size()),
              chunk.firstNumber + outcomes.size()));
    }
  }

  private static List<Outcome> await(Future<List<Outcome>> outcomes) {
    try {
      return outcomes.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CommandError(Exit.LIMIT, "pbc", "the run was cancelled");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    }
  }

  /** Interrupts the runs that are still going, which cancels them. */
  @Override
  public void close() {
    threads.shutdownNow();
  }
}
