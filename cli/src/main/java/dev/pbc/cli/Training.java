package dev.pbc.cli;

import dev.pbc.cli.io.ProcessEnvironment;
import dev.pbc.cli.io.Stdio;
import dev.pbc.runtime.Languages;
import dev.pbc.runtime.lang.LanguageRuntime;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Runs typical commands, so that a launcher can list the classes that they load and put those in
 * its class-data archive. They all run in one JVM, because the user is waiting for this.
 */
public final class Training {
  private static final Pattern ENGINE_CLASS =
      Pattern.compile("(dev/pbc/(?:runtime|compiler|vm)/(?!shaded|jsr223).*)\\.class");

  private Training() {}

  /** Takes the name of a {@code .pbc} file that it may write, and then the sample scripts. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    Stdio stdio = Stdio.ofProcess();
    String compiled = arguments[0];
    for (int sample = 1; sample < arguments.length; sample++) {
      run(stdio, "run", arguments[sample]);
    }
    run(stdio, "compile", arguments[1], "-o", compiled);
    run(stdio, "run", "--sandbox", "--timeout=1.5m", compiled);
    String order = "order={\"id\": \"a\", \"items\": [1, 2.5, true, null]}";
    run(stdio, "run", "--var", order, "--json", "--vars", "--stats", "-e", "order");
    run(stdio, "run", "--vars", "-e", "x = [1]");
    runOnRecords(stdio.environment(), "csv", "id,price\n1,2.50\n", "--to=csv");
    runOnRecords(stdio.environment(), "jsonl", "{\"id\": 1}\n", "--jobs=2");
    loadTheEngine();
  }

  private static void runOnRecords(
      ProcessEnvironment environment, String format, String text, String option) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Stdio stdio =
        new Stdio(
            new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
            nowhere,
            nowhere,
            environment);
    run(stdio, "run", "--each=-", "--from=" + format, option, "-e", "record");
  }

  /** Loads what the samples have not needed. Other scripts would each miss a few dozen classes. */
  private static void loadTheEngine() throws IOException, ClassNotFoundException {
    try (ZipFile jar = new ZipFile(System.getProperty("java.class.path"))) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        Matcher name = ENGINE_CLASS.matcher(entry.getName());
        if (name.matches()) {
          Class.forName(name.group(1).replace('/', '.'), false, Training.class.getClassLoader());
        }
      }
    }
    // Each builtin is a lambda, whose class is made when the builtin is first asked for.
    for (String id : Languages.IDS) {
      LanguageRuntime language = Objects.requireNonNull(Languages.byId(id));
      language.builtinNames().forEach(language::builtin);
    }
  }

  private static void run(Stdio stdio, String... words) {
    if (Main.run(words, stdio) != 0) {
      System.exit(1);
    }
  }
}
