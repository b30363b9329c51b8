package dev.pbc.cli.run;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.runtime.lib.json.JsonException;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.embed.ScriptInstance;

/**
 * The JSON text of a variable. It is read only when the script is known, because the script's
 * language and number mode decide what it becomes.
 *
 * @param origin what an error calls the text
 * @param exit how the command ends if the text is refused
 */
public record JsonInput(Str text, String origin, Exit exit) {
  void defineIn(ScriptInstance instance, String name) {
    try {
      instance.setVariableToJson(name, text);
    } catch (JsonException fault) {
      throw new CommandError(
          exit, origin + ":" + fault.line() + ":" + fault.column(), fault.reason());
    }
  }
}
