package dev.pbc.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pbc.cli.io.Output;
import dev.pbc.cli.json.JsonWriter;
import dev.pbc.runtime.value.Callable;
import dev.pbc.vm.host.Realm;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code --json} and {@code --vars} print after a script's own output. */
final class Results {
  private Results() {}

  static void runAndPrint(Realm realm, RunOptions options, Output out) {
    Object arguments = realm.variable(Setup.ARGUMENTS);
    Object result = realm.run();
    Map<String, Object> variables = new LinkedHashMap<>();
    if (options.printsVariables) {
      variables.putAll(realm.variables());
      variables.values().removeIf(value -> isFunction(value, realm));
      if (!options.variables.containsKey(Setup.ARGUMENTS)) {
        variables.remove(Setup.ARGUMENTS, arguments);
      }
    }
    byte[] text =
        (options.printsJson ? json(realm, result, variables, options) : list(realm, variables))
            .getBytes(UTF_8);
    realm.machine().output(text.length);
    out.endLine();
    out.write(text);
  }

  /** A Boomerang map can be called, but is data. */
  private static boolean isFunction(Object value, Realm realm) {
    return value instanceof Callable && realm.language().entries(realm.machine(), value) == null;
  }

  private static String json(
      Realm realm, Object result, Map<String, Object> variables, RunOptions options) {
    if (!options.printsVariables) {
      return JsonWriter.write(realm.toJava(result), "result") + "\n";
    }
    Map<String, @Nullable Object> both = new LinkedHashMap<>();
    both.put("result", isFunction(result, realm) ? null : realm.toJava(result));
    both.put("variables", realm.toJava(variables));
    return JsonWriter.write(both, "") + "\n";
  }

  private static String list(Realm realm, Map<String, Object> variables) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, Object> variable : variables.entrySet()) {
      text.append(variable.getKey()).append(" = ").append(realm.display(variable.getValue()));
      text.append('\n');
      if (text.length() > realm.machine().budget().outputBytes()) {
        break; // The caller's charge for it will fail.
      }
    }
    return text.toString();
  }
}
