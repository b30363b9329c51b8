package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Start-up time is mostly the loading of classes, so this pins what a plain run may load. */
class StartUpTest {
  private static final String UNWANTED =
      "picocli.*|org\\.jline.*|org\\.objectweb.*|.*\\.shaded\\.asm\\..*"
          + "|dev\\.pbc\\.cli\\.(command|observe|repl|bench)\\..*"
          + "|.*\\.(classic|firic|boomerang|miniphp)\\..*";

  @TempDir Path folder;

  @Test
  void aPlainRunLoadsOnlyWhatItNeeds() throws Exception {
    Path script = write(folder.resolve("hello.primi"), "print(\"hello\")");
    assertEquals(List.of(), loaded(UNWANTED, script, "an argument"));
    assertEquals(List.of(), loaded(UNWANTED, "run", "--lang", "primi", "--tier=auto", script));
    Path reader = write(folder.resolve("reader.primi"), "x = args; print(\"hello\")");
    assertEquals(List.of(), loaded(UNWANTED, reader, "--sandbox"));
    Path bare = write(folder.resolve("hello"), "#!/usr/bin/env pbc\nprint(\"hello\")");
    assertEquals(List.of(), loaded(UNWANTED, bare));
    assertNotEquals(List.of(), loaded(UNWANTED, "run", "--seed=1", script));

    String parsers = "picocli.*|org\\.jline.*";
    assertEquals(List.of(), loaded(parsers, "--var", "a=1", "--var=b=[2]", script));

    pbc("compile", script).output();
    String orCompiler = UNWANTED + "|dev\\.pbc\\.compiler\\..*";
    assertEquals(List.of(), loaded(orCompiler, "run", folder.resolve("hello.pbc")));
  }

  /** An option that only picocli knows sends the same command line the slow way. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--json -e 1+2",
        "-e=args --json",
        "run --json -e args a --vars",
        "--json -e args run",
        "--vars --var a=1 --var=a=[2] -e b=a",
        "--json --json -e 1",
        "--json=true -e 1",
        "--decimal --json -e 1/3",
        "--json -e -1",
        "-e 1 -e 2",
        "--var a -e 1",
        "--var a={ -e 1",
        "--var a=@missing.json -e 1",
        "--var --json -e 1",
        "run --var a=@- -",
        "run --json -",
        "--stats --lang firic -e print(1)",
        "--json -e"
      })
  void bothParsersAgree(String line) {
    String slow = line.replaceFirst("^(run )?", "$1--seed=1 ");
    assertEquals(pbc((Object[]) slow.split(" ")), pbc((Object[]) line.split(" ")));
  }

  private static List<String> loaded(String pattern, Object... words) throws Exception {
    Recorder recorder = new Recorder();
    Object output =
        recorder
            .loadClass(Launch.class.getName())
            .getMethod("run", Object[].class)
            .invoke(null, (Object) words);
    assertEquals("hello\n", output);
    return recorder.names.stream().filter(name -> name.matches(pattern)).toList();
  }

  /** Public, since the test reaches it across class loaders. */
  public static final class Launch {
    private Launch() {}

    public static String run(Object[] words) {
      return pbc(words).output();
    }
  }

  /** Loads all but the JDK's classes anew, and notes their names. */
  private static final class Recorder extends ClassLoader {
    final List<String> names = Collections.synchronizedList(new ArrayList<>());

    Recorder() {
      super(null);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      String file = name.replace('.', '/') + ".class";
      try (InputStream in = StartUpTest.class.getClassLoader().getResourceAsStream(file)) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        names.add(name);
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
