package dev.pbc.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.Language;
import dev.pbc.Script;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs a host in a JVM of its own, on the jars that a host would ship and on nothing else. */
class DeploymentIT {
  private static final String HOST =
      """
      package host;

      import dev.pbc.*;
      import java.io.*;
      import java.nio.file.*;

      public class Main {
        public static void main(String[] arguments) throws Exception {
          Script loaded = Script.load(Files.readAllBytes(Path.of(arguments[0])));
          ByteArrayOutputStream wire = new ByteArrayOutputStream();
          new ObjectOutputStream(wire).writeObject(loaded.withTier(Tier.JVM));
          Object shipped =
              new ObjectInputStream(new ByteArrayInputStream(wire.toByteArray())).readObject();
          System.out.println(((Script) shipped).newContext().run().call("twice", 21));
          try {
            System.out.println(
                new javax.script.ScriptEngineManager().getEngineByName("firic").eval("6 * 7"));
          } catch (IllegalStateException noCompiler) {
            System.out.println(noCompiler.getMessage());
          }
        }
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--class-path, true",
    "--class-path, false",
    "--module-path, true",
    "--module-path, false"
  })
  void aHostRuns(String pathOption, boolean withCompiler) throws Exception {
    boolean modular = pathOption.equals("--module-path");
    String libraries = libraries(withCompiler);
    Path classes = compileHost(pathOption, libraries, modular);
    Script script = Script.compile(Language.PRIMI, "rule", "function twice(n) { return n * 2 }");
    Path bytecode = Files.write(folder.resolve("rule.pbc"), script.toBytecode());
    assertEquals(
        List.of(
            "42",
            withCompiler
                ? "42"
                : "compiling needs the pbc-compiler module; without it, only Script.load works"),
        java(
            pathOption,
            classes + File.pathSeparator + libraries,
            modular ? "--module=host/host.Main" : "host.Main",
            bytecode.toString()));
  }

  private static String libraries(boolean withCompiler) throws Exception {
    List<String> markers =
        new ArrayList<>(
            List.of(
                "dev.pbc.Script",
                "dev.pbc.runtime.Languages",
                "org.objectweb.asm.ClassWriter",
                "it.unimi.dsi.fastutil.ints.IntArrayList"));
    if (withCompiler) {
      markers.add("dev.pbc.compiler.ScriptCompiler");
    }
    List<String> jars = new ArrayList<>();
    for (String marker : markers) {
      jars.add(
          Path.of(Class.forName(marker).getProtectionDomain().getCodeSource().getLocation().toURI())
              .toString());
    }
    return String.join(File.pathSeparator, jars);
  }

  private Path compileHost(String pathOption, String libraries, boolean modular)
      throws IOException {
    Path classes = folder.resolve("classes");
    List<String> arguments =
        new ArrayList<>(List.of(pathOption, libraries, "-d", classes.toString()));
    arguments.add(Files.writeString(folder.resolve("Main.java"), HOST).toString());
    if (modular) {
      String descriptor = "module host { requires dev.pbc; requires java.scripting; }";
      arguments.add(Files.writeString(folder.resolve("module-info.java"), descriptor).toString());
    }
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new)));
    return classes;
  }

  private List<String> java(String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), "the host hangs");
    } finally {
      process.destroyForcibly();
    }
    assertEquals(0, process.exitValue(), Files.readString(err));
    return Files.readAllLines(out);
  }
}
