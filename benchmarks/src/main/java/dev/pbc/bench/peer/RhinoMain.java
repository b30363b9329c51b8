package dev.pbc.bench.peer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.LambdaFunction;
import org.mozilla.javascript.ScriptableObject;
import org.mozilla.javascript.Undefined;

/** Runs a JavaScript file on Rhino, compiled to JVM classes. */
public final class RhinoMain {
  private RhinoMain() {}

  public static void main(String[] args) throws IOException {
    try (Context context = Context.enter()) {
      context.setInterpretedMode(false);
      ScriptableObject scope = context.initStandardObjects();
      LambdaFunction print =
          new LambdaFunction(
              scope,
              "print",
              1,
              (caller, callerScope, self, values) -> {
                System.out.println(Context.toString(values[0]));
                return Undefined.instance;
              });
      ScriptableObject.putProperty(scope, "print", print);
      context.evaluateString(scope, Files.readString(Path.of(args[0])), args[0], 1, null);
    }
  }
}
