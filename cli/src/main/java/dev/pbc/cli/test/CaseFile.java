package dev.pbc.cli.test;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.io.TextInput;
import dev.pbc.cli.records.InputRecord;
import dev.pbc.cli.records.JsonRecords;
import dev.pbc.cli.records.RecordFormat;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.lib.json.JsonException;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.io.File;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The cases of one script: {@code rule.test.json} beside {@code rule.primi}.
 *
 * @param script the path of that script
 */
public record CaseFile(String file, String script, List<Case> cases) {
  public static final String SUFFIX = ".test.json";

  private static final List<String> EXTENSIONS = List.of(".primi", ".fi", ".bng", ".mphp");
  private static final List<String> KEYS = List.of("name", "inputs", "result", "error", "output");

  /**
   * One example.
   *
   * @param inputs the JSON text of each variable
   * @param result as {@link JsonValues} reads it; null if it is not to be checked
   * @param error a part of the message with which the script must fail
   * @param output all that it must print
   */
  public record Case(
      String name,
      long line,
      Map<String, String> inputs,
      @Nullable Object result,
      @Nullable String error,
      @Nullable String output) {}

  /** The name that a script's file of cases has. */
  public static String nameFor(String script) {
    return script.substring(0, script.length() - ScriptFiles.extension(script).length()) + SUFFIX;
  }

  /**
   * The variables that a script's cases give it. Faults in their file are left to {@code pbc test}.
   */
  public static Set<String> inputsOf(String script, Stdio stdio) {
    Set<String> names = new LinkedHashSet<>();
    try {
      if (new File(nameFor(script)).isFile()) {
        read(nameFor(script), script, null, stdio, new JsonValues())
            .cases
            .forEach(each -> names.addAll(each.inputs.keySet()));
      }
      return names;
    } catch (CommandError invalid) {
      return names;
    }
  }

  /** The script is found beside the file, unless it is given. */
  static CaseFile read(
      String file,
      @Nullable String script,
      @Nullable Charset encoding,
      Stdio stdio,
      JsonValues json) {
    List<Case> cases = new ArrayList<>();
    try (TextInput input = new TextInput(file, encoding, stdio, () -> {})) {
      JsonRecords records = new JsonRecords(input, RecordFormat.JSON);
      for (InputRecord record = records.next(); record != null; record = records.next()) {
        cases.add(caseOf(file, record, json));
      }
    }
    return new CaseFile(file, script != null ? script : scriptOf(file), cases);
  }

  private static String scriptOf(String file) {
    String stem = file.substring(0, file.length() - SUFFIX.length());
    List<String> found =
        EXTENSIONS.stream().map(stem::concat).filter(name -> new File(name).isFile()).toList();
    if (found.size() == 1
        || (found.isEmpty() && new File(stem + ScriptFiles.COMPILED_EXTENSION).isFile())) {
      return found.isEmpty() ? stem + ScriptFiles.COMPILED_EXTENSION : found.get(0);
    }
    throw new CommandError(
        Exit.FILE_ERROR,
        file,
        found.isEmpty()
            ? "there is no script beside it, such as " + stem + ".primi"
            : "it may belong to " + String.join(" or to ", found) + ": name the script instead");
  }

  private static Case caseOf(String file, InputRecord record, JsonValues json) {
    String place = file + ":" + record.line();
    if (!(record instanceof InputRecord.Json text)) {
      throw new CommandError(Exit.FILE_ERROR, place, InputRecord.TOO_LONG);
    }
    Object value;
    try {
      value = json.read(text.text());
    } catch (JsonException fault) {
      throw new CommandError(
          Exit.FILE_ERROR, file + ":" + text.placeOf(fault.line(), fault.column()), fault.reason());
    }
    Map<String, Object> members = object(value, "a case", place);
    for (String key : members.keySet()) {
      if (!KEYS.contains(key)) {
        String guess = Suggestions.didYouMean(key, KEYS);
        throw new CommandError(
            Exit.FILE_ERROR,
            place,
            "a case has no '"
                + key
                + "'; "
                + (guess != null ? guess : "its keys are " + String.join(", ", KEYS)));
      }
    }
    String error = string(members, "error", place);
    String output = string(members, "output", place);
    Object result = members.get("result");
    if (result != null ? error != null : error == null && output == null) {
      throw new CommandError(
          Exit.FILE_ERROR, place, "a case needs either a 'result' or an 'error'");
    }
    Map<String, String> inputs = new LinkedHashMap<>();
    if (members.containsKey("inputs")) {
      object(members.get("inputs"), "'inputs'", place)
          .forEach((name, input) -> inputs.put(name.replaceFirst("^\\$", ""), json.write(input)));
    }
    String name = string(members, "name", place);
    return new Case(
        name != null ? name : "the case on line " + record.line(),
        record.line(),
        inputs,
        result,
        error,
        output);
  }

  private static Map<String, Object> object(@Nullable Object value, String what, String place) {
    if (!(value instanceof Table table)) {
      throw new CommandError(Exit.FILE_ERROR, place, what + " must be an object, in braces");
    }
    return JsonValues.members(table);
  }

  private static @Nullable String string(Map<String, Object> members, String key, String place) {
    Object value = members.get(key);
    if (value != null && !(value instanceof Str)) {
      throw new CommandError(Exit.FILE_ERROR, place, "'" + key + "' must be a string");
    }
    return value == null ? null : value.toString();
  }
}
