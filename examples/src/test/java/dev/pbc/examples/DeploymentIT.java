package dev.pbc.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.Language;
import dev.pbc.Script;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  private static final Path JDK = Path.of(System.getProperty("java.home"));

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
    Path classes = compileHost(pathOption, modular);
    assertEquals(
        expected(withCompiler),
        run(
            JDK,
            pathOption,
            classes + File.pathSeparator + path(engine(withCompiler)),
            modular ? "--module=host/host.Main" : "host.Main"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLinkedImageRunsTheJvmTier(boolean withCompiler) throws Exception {
    Path classes = compileHost("--module-path", true);
    Path image = folder.resolve("image");
    execute(
        List.of(
            JDK.resolve("bin/jlink").toString(),
            "--module-path=" + classes + File.pathSeparator + path(engine(withCompiler)),
            "--add-modules=" + (withCompiler ? "host,dev.pbc.compiler" : "host"),
            "--output=" + image));
    assertEquals(expected(withCompiler), run(image, "--module=host/host.Main"));
  }

  @Test
  void aHostsOwnAsmAndFastutilDoNotClashOnTheClassPath() throws Exception {
    // The host's versions have every class of ours, and each is unusable.
    Path clashing = folder.resolve("clashing.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(clashing))) {
      for (Path library : libraries()) {
        for (String name : classesIn(library)) {
          out.putNextEntry(new ZipEntry(name));
        }
      }
    }
    List<Path> path = new ArrayList<>(List.of(clashing, compileHost("--class-path", false)));
    path.addAll(engine(true));
    assertEquals(expected(true), run(JDK, "--class-path", path(path), "host.Main"));
  }

  @Test
  void aHostsOwnAsmAndFastutilDoNotClashOnTheModulePath() throws Exception {
    List<Path> path = new ArrayList<>(List.of(compileHost("--module-path", true)));
    path.addAll(libraries());
    path.addAll(engine(true));
    assertEquals(
        expected(true),
        run(
            JDK,
            "--module-path=" + path(path),
            "--add-modules=ALL-MODULE-PATH",
            "--module=host/host.Main"));
  }

  @Test
  void theEngineIsUnderThreeMegabytes() throws Exception {
    long size = 0;
    for (Path jar : engine(true)) {
      size += Files.size(jar);
    }
    assertTrue(size < 3_000_000, size + " bytes");
  }

  @Test
  void eachDescriptorListsItsJarsPackagesAndNoneIsForeignOrSplit() throws Exception {
    Set<String> seen = new HashSet<>();
    for (Path jar : engine(true)) {
      Set<String> packages = new HashSet<>();
      for (String name : classesIn(jar)) {
        packages.add(name.substring(0, name.lastIndexOf('/')).replace('/', '.'));
      }
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        ModuleDescriptor descriptor =
            ModuleDescriptor.read(zip.getInputStream(zip.getEntry("module-info.class")));
        assertEquals(packages, descriptor.packages());
      }
      for (String name : packages) {
        assertTrue(name.startsWith("dev.pbc") && seen.add(name), name);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dev.pbc.Script, 'Copyright (c) 2000-2011 INRIA, France Telecom', Redistributions in binary form",
    "dev.pbc.runtime.Languages, Sebastiano Vigna, TERMS AND CONDITIONS FOR USE"
  })
  void aJarCarriesTheNoticeOfWhatItEmbeds(String marker, String copyright, String licence)
      throws Exception {
    try (FileSystem jar = FileSystems.newFileSystem(jarOf(marker))) {
      String notices = Files.readString(jar.getPath("META-INF/THIRD-PARTY-NOTICES.txt"));
      assertTrue(notices.contains(copyright) && notices.contains(licence), notices);
    }
  }

  private static List<String> expected(boolean withCompiler) {
    return List.of(
        "42",
        withCompiler
            ? "42"
            : "compiling needs the pbc-compiler module; without it, only Script.load works");
  }

  private static List<Path> engine(boolean withCompiler) throws Exception {
    Path vm = jarOf("dev.pbc.Script");
    Path runtime = jarOf("dev.pbc.runtime.Languages");
    return withCompiler
        ? List.of(vm, runtime, jarOf("dev.pbc.compiler.ScriptCompiler"))
        : List.of(vm, runtime);
  }

  /** ASM and fastutil as their authors publish them. */
  private static List<Path> libraries() throws Exception {
    return List.of(
        jarOf("org.objectweb.asm.ClassWriter"), jarOf("it.unimi.dsi.fastutil.ints.IntArrayList"));
  }

  static Path jarOf(String marker) throws Exception {
    return Path.of(
        Class.forName(marker).getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static List<String> classesIn(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".class") && !name.equals("module-info.class"))
          .toList();
    }
  }

  private static String path(List<Path> entries) {
    return String.join(File.pathSeparator, entries.stream().map(Path::toString).toList());
  }

  /** Compiles against pbc-vm alone, as Maven does: pbc-runtime has the scope runtime. */
  private Path compileHost(String pathOption, boolean modular) throws Exception {
    String api = jarOf("dev.pbc.Script").toString();
    Path classes = folder.resolve("classes");
    List<String> arguments = new ArrayList<>(List.of(pathOption, api, "-d", classes.toString()));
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

  /** Runs the host on a compiled rule, and checks that the JVM tier made a class of it. */
  private List<String> run(Path javaHome, String... arguments) throws Exception {
    Script script = Script.compile(Language.PRIMI, "rule", "function twice(n) { return n * 2 }");
    List<String> command = new ArrayList<>();
    command.add(javaHome.resolve("bin/java").toString());
    command.add("-Xlog:class+load:file=classes.log");
    command.addAll(List.of(arguments));
    command.add(Files.write(folder.resolve("rule.pbc"), script.toBytecode()).toString());
    List<String> lines = execute(command);
    assertTrue(Files.readString(folder.resolve("classes.log")).contains("codegen.Script$"));
    return lines;
  }

  private List<String> execute(List<String> command) throws Exception {
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), "the command hangs");
    } finally {
      process.destroyForcibly();
    }
    assertEquals(0, process.exitValue(), Files.readString(out) + Files.readString(err));
    return Files.readAllLines(out);
  }
}
