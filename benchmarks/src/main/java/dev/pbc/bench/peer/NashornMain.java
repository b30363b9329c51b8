package dev.pbc.bench.peer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.script.ScriptException;
import org.openjdk.nashorn.api.scripting.NashornScriptEngineFactory;

/** Runs a JavaScript file on Nashorn with optimistic types, its fastest mode for long runs. */
public final class NashornMain {
  private NashornMain() {}

  public static void main(String[] args) throws IOException, ScriptException {
    new NashornScriptEngineFactory()
        .getScriptEngine("--optimistic-types=true")
        .eval(Files.readString(Path.of(args[0])));
  }
}
