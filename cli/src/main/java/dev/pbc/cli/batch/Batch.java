package dev.pbc.cli.batch;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.StatusLine;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.io.TextInput;
import dev.pbc.cli.records.CsvRecords;
import dev.pbc.cli.records.InputRecord;
import dev.pbc.cli.records.JsonRecords;
import dev.pbc.cli.records.RecordReader;
import dev.pbc.cli.records.TableWriter;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.run.Runner;
import dev.pbc.cli.run.Setup;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.vm.Loader;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Tiering;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a script for each record of a file, and writes what comes of each in the file's order. */
public final class Batch {
  /** After so many failures, each further one is reported in a single line. */
  private static final int FULL_REPORTS = 10;

  private static final long PROGRESS_AFTER_NANOS = 1_000_000_000;

  /** Ends the run at a failure that has been reported. */
  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final Exit exit;

    Stop(Exit exit) {
      super(null, null, false, false);
      this.exit = exit;
    }
  }

  private final RunOptions options;
  private final BatchOptions batch;
  private final Stdio stdio;
  private final Reporter reporter;
  private final StatusLine status;
  private final long startNanos = System.nanoTime();
  private final LoadedProgram program;
  private final Setup setup;
  private final @Nullable TableWriter table;
  private final TextInput input;
  private @Nullable Workers workers;

  private long records;
  private long failures;
  private String firstFailure = "";

  // The most that any record has used.
  private long steps;
  private long bytes;
  private long held;

  private Batch(RunOptions options, BatchOptions batch, Stdio stdio, Reporter reporter) {
    this.options = options;
    this.batch = batch;
    this.stdio = stdio;
    this.reporter = reporter;
    status = new StatusLine(stdio);
    Tiering tiering = options.tier.tiering(options.budget);
    ScriptFiles files = options.files(stdio, reporter);
    program = Loader.load(Setup.program(options, files, reporter), tiering);
    setup = new Setup(options, tiering, files);
    setup.prepareForManyRuns(program);
    table =
        batch.writesTable()
            ? new TableWriter(Objects.requireNonNull(batch.to()), stdio.out())
            : null;
    input = new TextInput(batch.file(), options.encoding, stdio, this::catchUp);
  }

  public static Exit run(RunOptions options, BatchOptions batch, Stdio stdio, Reporter reporter) {
    return new Batch(options, batch, stdio, reporter).run();
  }

  private Exit run() {
    Exit exit = Exit.SUCCESS;
    try (input) {
      read();
    } catch (Stop stop) {
      exit = stop.exit;
    } catch (CommandError fault) {
      makeRoom();
      exit = reporter.report(fault);
      if (exit == Exit.SUCCESS) {
        return exit;
      }
    } finally {
      if (workers != null) {
        workers.close();
      }
      status.clear();
    }
    if (table != null) {
      table.finish();
    }
    return exit.worst(sumUp());
  }

  private void read() {
    if (!batch.from().isTable()) {
      evaluateAll(new JsonRecords(input, batch.from()), List.of());
      return;
    }
    CsvRecords rows =
        CsvRecords.open(input, batch.from(), batch.table(), batch.copiesText(), this::warn);
    if (rows != null) {
      if (batch.copiesText()) {
        stdio.out().write(rows.headerText() + "\n");
      }
      evaluateAll(rows, rows.columns());
    }
  }

  private void evaluateAll(RecordReader reader, List<String> columns) {
    Evaluator.Job job =
        new Evaluator.Job(input.name(), batch, options, program, setup, columns, this::print);
    if (batch.jobs() == 1) {
      Evaluator evaluator = new Evaluator(job);
      for (InputRecord record = reader.next(); record != null; record = reader.next()) {
        receive(evaluator.evaluate(record, records));
      }
      return;
    }
    Workers started = new Workers(job, this::receive);
    workers = started;
    for (InputRecord record = nextFor(started, reader);
        record != null;
        record = nextFor(started, reader)) {
      started.add(record);
    }
    started.drain();
  }

  /** The records before a fault in the file are finished before it is reported. */
  private static @Nullable InputRecord nextFor(Workers started, RecordReader reader) {
    try {
      return reader.next();
    } catch (CommandError fault) {
      started.drain();
      throw fault;
    }
  }

  /** Writes all that can be written, so that a slow pipe gets its results as they come. */
  private void catchUp() {
    if (workers != null) {
      workers.drain();
    }
    stdio.out().flush();
    stdio.err().flush();
  }

  private void receive(Outcome outcome) {
    records++;
    steps = Math.max(steps, outcome.steps);
    bytes = Math.max(bytes, outcome.bytes);
    held = Math.max(held, outcome.held);
    if (!outcome.printed.isEmpty()) {
      print(outcome.printed);
    }
    if (outcome.failure != null) {
      fail(outcome.record, outcome.failure);
    } else if (outcome.line != null || outcome.row != null) {
      write(outcome);
    }
    if (status.isDue() && System.nanoTime() - startNanos > PROGRESS_AFTER_NANOS) {
      int percent = input.percentRead();
      status.draw(
          counted(records, "record")
              + (failures > 0 ? ", " + grouped(failures) + " failed" : "")
              + (percent >= 0 ? ", " + percent + "%" : ""));
    }
  }

  private void write(Outcome outcome) {
    boolean isShown = stdio.out().isTerminal();
    if (isShown) {
      status.clear();
    }
    if (outcome.line != null) {
      stdio.out().write(outcome.line);
    } else {
      String misfit = Objects.requireNonNull(table).write(Objects.requireNonNull(outcome.row));
      if (misfit != null) {
        fail(
            outcome.record,
            new CommandError(Exit.SCRIPT_ERROR, placeOf(input.name(), outcome.record), misfit));
      }
    }
    if (isShown) {
      stdio.out().flush();
    }
  }

  private void print(String text) {
    status.clear();
    stdio.err().write(text);
  }

  /** Clears the way for a message. */
  private void makeRoom() {
    status.clear();
    stdio.err().endLine();
  }

  private void warn(Diagnostic warning) {
    makeRoom();
    reporter.warn(warning);
  }

  private void fail(InputRecord record, RuntimeException thrown) {
    makeRoom();
    String place = placeOf(input.name(), record);
    firstFailure = failures++ == 0 ? place : firstFailure;
    Exit exit =
        thrown instanceof Failure failure
            ? reporter.reportOn(place, failure, program.language(), failures <= FULL_REPORTS)
            : reporter.report(thrown);
    if (!batch.keepsGoing()) {
      throw new Stop(exit);
    }
  }

  /** {@code FILE:LINE}, and the column too if the record does not start its line. */
  static String placeOf(String file, InputRecord record) {
    return file
        + ":"
        + record.line()
        + (record instanceof InputRecord.Json json && json.column() > 1 ? ":" + json.column() : "");
  }

  private Exit sumUp() {
    if (options.printsStats) {
      makeRoom();
      stdio.tell("records: " + records + "\n" + Runner.stats(steps, bytes, held));
    }
    stdio.err().flush();
    if (failures == 0 || !batch.keepsGoing()) {
      return Exit.SUCCESS;
    }
    makeRoom();
    reporter.error(
        grouped(failures)
            + " of "
            + counted(records, "record")
            + " failed, the first at "
            + firstFailure);
    return Exit.SCRIPT_ERROR;
  }

  private static String counted(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }

  private static String grouped(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
