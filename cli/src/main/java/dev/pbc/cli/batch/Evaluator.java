package dev.pbc.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.records.InputRecord;
import dev.pbc.cli.records.RecordFormat;
import dev.pbc.cli.run.ResultText;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.run.Setup;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.RecordShapes;
import dev.pbc.runtime.lib.json.JsonException;
import dev.pbc.runtime.lib.json.JsonOutput;
import dev.pbc.runtime.lib.json.JsonReader;
import dev.pbc.runtime.lib.json.JsonWriter;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.machine.Console;
import dev.pbc.vm.machine.LoadedProgram;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs the script on one record after another. Each thread has its own. */
final class Evaluator implements Console {
  /** A script that prints more than this has it passed on at once, and so perhaps out of order. */
  private static final int MAX_HELD_BACK = 1 << 16;

  /**
   * What all threads share.
   *
   * @param columns the keys of a table's records
   * @param printer passes on what a script prints
   */
  record Job(
      String file,
      BatchOptions batch,
      RunOptions options,
      LoadedProgram program,
      Setup setup,
      List<String> columns,
      Consumer<String> printer) {}

  private final Job job;
  private final LanguageRuntime language;
  private final RecordShapes shapes;
  private final Object[] keys;
  private final StringBuilder printed = new StringBuilder();

  Evaluator(Job job) {
    this.job = job;
    language = job.program.language();
    shapes = RecordShapes.forManyRuns(language);
    keys = job.columns.stream().map(Str::keeping).toArray();
  }

  /** The number counts the file's records from 0. */
  Outcome evaluate(InputRecord record, long number) {
    Outcome outcome = new Outcome(record);
    ScriptInstance instance = null;
    try {
      instance = job.setup.newInstance(job.program, this);
      define(instance, record);
      if (job.options.seed != null) {
        // Each record gets numbers of its own, which do not depend on the thread that has it.
        instance.machine().seedRandom(new SplittableRandom(job.options.seed).nextLong() + number);
      }
      word(instance, instance.run(), outcome);
    } catch (Failure | CommandError failure) {
      outcome.failure = failure;
    }
    if (job.options.printsStats && instance != null) {
      outcome.steps = instance.stepsUsed();
      outcome.bytes = instance.bytesUsed();
      outcome.held = instance.peakHeld();
    }
    outcome.printed = takePrinted();
    return outcome;
  }

  private void define(ScriptInstance instance, InputRecord record) {
    instance.setVariableToResultOf(BatchOptions.VARIABLE, () -> valueOf(instance, record));
  }

  private Object valueOf(ScriptInstance instance, InputRecord record) {
    Run run = instance.machine();
    if (record instanceof InputRecord.Json json) {
      try {
        return JsonReader.read(run, language, instance.line(), Str.of(json.text()), shapes);
      } catch (JsonException fault) {
        throw invalid(json, fault);
      }
    } else if (record instanceof InputRecord.Row row) {
      Object[] values = new Object[keys.length];
      for (int column = 0; column < values.length; column++) {
        Object cell = row.cells()[column];
        values[column] =
            cell instanceof InputRecord.Numeral number
                ? NumberParser.literal(run, number.text())
                : cell instanceof String text ? Str.keeping(run, text) : Nil.NIL;
      }
      return Objects.requireNonNull(shapes.makeMap(run, instance.line(), keys, values));
    }
    throw fault(Exit.FILE_ERROR, record, ((InputRecord.Unreadable) record).reason());
  }

  private CommandError invalid(InputRecord.Json json, JsonException fault) {

    String text = json.text().strip();
    boolean isPart =
        text.equals("[") || text.equals("{") || (text.startsWith("[{") && text.endsWith(","));
    return new CommandError(
        Exit.FILE_ERROR,
        job.file + ":" + json.placeOf(fault.line(), fault.column()),
        fault.reason()
            + (isPart && job.batch.from() == RecordFormat.JSONL
                ? "; if a value takes several lines, pass --from json"
                : ""));
  }

  private void word(ScriptInstance instance, Object result, Outcome outcome) {
    InputRecord record = outcome.record;
    if (!job.batch.filters()) {
      format(instance, result, "result", outcome);
    } else if (!(result instanceof Boolean) && result != Nil.NIL) {
      String shown = instance.inspect(run -> language.display(run, result).abbreviated());
      throw fault(
          Exit.SCRIPT_ERROR, record, "--filter needs a result that is true or false, not " + shown);
    } else if (result == Boolean.TRUE && job.batch.copiesText()) {
      outcome.line = (textOf(record) + "\n").getBytes(UTF_8);
    } else if (result == Boolean.TRUE) {
      // The script may have changed its copy.
      ScriptInstance fresh = ScriptInstance.create(job.program, job.options.budget, this);
      format(fresh, fresh.inspect(run -> valueOf(fresh, record)), BatchOptions.VARIABLE, outcome);
    }
  }

  /** No JSON string has a line break in it, so those of an array's element can go. */
  private static String textOf(InputRecord record) {
    if (record instanceof InputRecord.Json json) {
      String text = json.text();
      return text.indexOf('\n') < 0 && text.indexOf('\r') < 0
          ? text
          : text.lines().map(String::trim).collect(Collectors.joining());
    }
    return Objects.requireNonNull(((InputRecord.Row) record).text());
  }

  private void format(ScriptInstance instance, Object value, String name, Outcome outcome) {
    try {
      if (job.batch.writesTable()) {
        outcome.row = instance.inspect(run -> new ResultCells(run, language, name).rowOf(value));
      } else {
        outcome.line = instance.inspect(run -> jsonLine(run, value, name));
      }
    } catch (JsonException refusal) {
      throw fault(
          Exit.SCRIPT_ERROR,
          outcome.record,
          "cannot write " + (job.batch.writesTable() ? "a row: " : "JSON: ") + refusal.reason());
    }
  }

  private byte[] jsonLine(Run run, Object value, String name) {
    ResultText text = new ResultText(run);
    JsonWriter.write(run, language, value, name, new JsonOutput(text, JsonOutput.Escaping.MINIMAL));
    text.append('\n');
    return text.toBytes();
  }

  private CommandError fault(Exit exit, InputRecord record, String message) {
    return new CommandError(exit, Batch.placeOf(job.file, record), message);
  }

  @Override
  public void write(String text) {
    printed.append(text);
    if (job.batch.jobs() == 1 || printed.length() > MAX_HELD_BACK) {
      job.printer.accept(takePrinted());
    }
  }

  private String takePrinted() {
    String text = printed.isEmpty() ? "" : printed.toString();
    printed.setLength(0);
    return text;
  }

  /** A script has no input, since many runs could not share it. */
  @Override
  public @Nullable String readLine(long maxLength) {
    return null;
  }
}
