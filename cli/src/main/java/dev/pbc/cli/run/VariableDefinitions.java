package dev.pbc.cli.run;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.io.TextDecoder;
import dev.pbc.runtime.value.Str;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the values of {@code --var}: {@code NAME=JSON} and {@code NAME=@FILE}. */
public final class VariableDefinitions {
  private VariableDefinitions() {}

  /** If {@code inputIsTaken}, the script comes from standard input, so no variable can. */
  public static Map<String, JsonInput> read(
      List<String> definitions, @Nullable Charset encoding, Stdio stdio, boolean inputIsTaken) {
    int readers = inputIsTaken ? 1 : 0;
    for (String definition : definitions) {
      readers += json(definition).equals("@-") ? 1 : 0;
    }
    if (readers > 1) {
      throw CommandError.usage("standard input can be read only once");
    }
    Map<String, JsonInput> variables = new LinkedHashMap<>();
    for (String definition : definitions) {
      String name = nameIn(definition);
      variables.put(name, value(name, json(definition), encoding, stdio));
    }
    return variables;
  }

  /** The name in {@code NAME=VALUE}, without the sign that MiniPHP puts before it. */
  public static String nameIn(String definition) {
    String name = definition.replaceFirst("^\\$", "").split("=", 2)[0];
    if (!name.matches("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.-]*")) {
      throw CommandError.usage("--var: '" + name + "' is not a variable's name");
    }
    return name;
  }

  private static String json(String definition) {
    int equals = definition.indexOf('=');
    if (equals < 0) {
      throw CommandError.usage("--var takes NAME=JSON or NAME=@FILE, not '" + definition + "'");
    }
    return definition.substring(equals + 1);
  }

  private static JsonInput value(
      String name, String json, @Nullable Charset encoding, Stdio stdio) {
    if (!json.startsWith("@")) {
      return new JsonInput(Str.of(json), "<--var " + name + ">", Exit.USAGE);
    }
    String file = json.substring(1);
    String shown = FileAccess.displayName(file);
    byte[] bytes = FileAccess.read(file, stdio);
    String text = TextDecoder.decode(shown, bytes, encoding, Exit.FILE_ERROR);
    return new JsonInput(Str.of(text), shown, Exit.FILE_ERROR);
  }
}
