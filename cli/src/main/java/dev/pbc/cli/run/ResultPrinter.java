package dev.pbc.cli.run;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Output;
import dev.pbc.runtime.lib.json.JsonException;
import dev.pbc.runtime.lib.json.JsonOutput;
import dev.pbc.runtime.lib.json.JsonWriter;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.embed.ScriptInstance;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Prints what {@code --json} and {@code --vars} ask for, after the script's own output.
 *
 * <p>The whole text is built before any of it is printed, so a failure never leaves half of it. The
 * text is charged to one budget.
 */
final class ResultPrinter {
  private final ScriptInstance instance;
  private final Run run;
  private final ResultText text;

  private ResultPrinter(ScriptInstance instance, Run run) {
    this.instance = instance;
    this.run = run;
    this.text = new ResultText(run);
  }

  static void runAndPrint(ScriptInstance instance, RunOptions options, Output out) {
    Object arguments = instance.variable(Setup.ARGUMENTS);
    Object result = instance.run();
    Map<String, Object> variables = new LinkedHashMap<>();
    if (options.printsVariables) {
      variables.putAll(instance.variables());
      if (!options.variables.containsKey(Setup.ARGUMENTS)) {
        variables.remove(Setup.ARGUMENTS, arguments);
      }
    }
    ResultText text =
        instance.inspect(run -> new ResultPrinter(instance, run).write(result, variables, options));
    out.endLine();
    text.printTo(out);
  }

  private ResultText write(Object result, Map<String, Object> variables, RunOptions options) {
    variables.values().removeIf(this::isFunction);
    if (options.printsJson) {
      json(result, variables, options);
    } else {
      list(variables);
    }
    text.flush();
    return text;
  }

  /** A Boomerang map can be called, but is data. */
  private boolean isFunction(Object value) {
    return value instanceof Callable && instance.language().entries(run, value) == null;
  }

  private void json(Object result, Map<String, Object> variables, RunOptions options) {
    JsonOutput json = new JsonOutput(text, JsonOutput.Escaping.MINIMAL);
    if (options.printsVariables) {
      json.begin(false);
      json.name("result");
      write(json, isFunction(result) ? Nil.NIL : result, "result");
      json.name("variables");
      json.begin(false);
      for (Map.Entry<String, Object> variable : variables.entrySet()) {
        json.name(variable.getKey());
        write(json, variable.getValue(), "variables." + variable.getKey());
      }
      json.end(false);
      json.end(false);
    } else {
      write(json, result, "result");
    }
    text.append("\n");
  }

  private void write(JsonOutput json, Object value, String name) {
    try {
      JsonWriter.write(run, instance.language(), value, name, json);
    } catch (JsonException refusal) {
      throw new CommandError(Exit.SCRIPT_ERROR, "pbc", "cannot write JSON: " + refusal.reason());
    }
  }

  private void list(Map<String, Object> variables) {
    for (Map.Entry<String, Object> variable : variables.entrySet()) {
      Str shown = instance.language().display(run, variable.getValue());
      text.append(variable.getKey() + " = ");
      shown.forEachPiece(text::append);
      text.append("\n");
    }
  }
}
