package dev.pbc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.cli.io.ProcessEnvironment;
import dev.pbc.cli.io.Stdio;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Calls the command's entry point with streams in memory. */
final class Pbc implements ProcessEnvironment {
  record Result(int status, String out, String err) {
    /** Asserts that the command succeeded in silence, and returns its output. */
    String output() {
      assertEquals("", err);
      assertEquals(0, status);
      return out;
    }

    void assertFailed(int expectedStatus, String message) {
      assertTrue(err.contains(message), err);
      assertEquals(expectedStatus, status, err);
    }

    void assertOneLine(int expectedStatus, String message) {
      assertFailed(expectedStatus, message);
      assertEquals(1, err.lines().count(), err);
    }
  }

  InputStream in = InputStream.nullInputStream();
  OutputStream out = new ByteArrayOutputStream();
  OutputStream err = new ByteArrayOutputStream();
  boolean terminal;
  final Map<String, String> environment = new HashMap<>();

  static Result pbc(Object... words) {
    return new Pbc().run(words);
  }

  static Result piped(String input, Object... words) {
    Pbc pbc = new Pbc();
    pbc.in = new ByteArrayInputStream(input.getBytes(UTF_8));
    return pbc.run(words);
  }

  static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  Result run(Object... words) {
    String[] arguments = Arrays.stream(words).map(Object::toString).toArray(String[]::new);
    int status = Main.run(arguments, new Stdio(in, out, err, this));
    return new Result(status, text(out), text(err));
  }

  private static String text(OutputStream stream) {
    return stream instanceof ByteArrayOutputStream bytes ? bytes.toString(UTF_8) : "";
  }

  @Override
  public boolean isTerminal(int descriptor) {
    return terminal && descriptor != INPUT;
  }

  @Override
  public boolean isClosedPipe(int descriptor, IOException failure) {
    return "Broken pipe".equals(failure.getMessage());
  }

  @Override
  public @Nullable String variable(String name) {
    return environment.get(name);
  }
}
