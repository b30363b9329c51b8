package dev.pbc.bench;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JobTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"LUAJ", "RHINO", "NASHORN"})
  void eachJvmPeerRunsAScript(Engine peer) throws IOException {
    Job job = job(peer, "print(6 * 7)", "42\n");
    assertDoesNotThrow(job::run);
  }

  @Test
  void theHostRunsAScriptThroughTheApi() throws IOException {
    assertDoesNotThrow(job(Engine.EMBEDDED, "print(6 * 7)", "42")::run);
  }

  @Test
  void aJobThatTimesItselfIsTakenAtItsWord() throws Exception {
    Job job = job(Engine.LUAJ, "print('{\"medianSeconds\":2.5E-4,\"runs\":3}')", "").timingItself();
    assertEquals(0.00025, job.run().seconds());
  }

  @Test
  void aWrongAnswerIsNotTimed() throws IOException {
    Job job = job(Engine.LUAJ, "print(41)", "42");
    String message = assertThrows(Job.FailedException.class, job::run).getMessage();
    assertTrue(message.endsWith("printed \"41\", not \"42\""), message);
  }

  @Test
  void aFailedProcessIsNotTimed() throws IOException {
    Job job = job(Engine.LUAJ, "print(42) os.exit(3)", "42");
    String message = assertThrows(Job.FailedException.class, job::run).getMessage();
    assertTrue(message.endsWith("exit code 3"), message);
  }

  private Job job(Engine engine, String source, String expected) throws IOException {
    Path script = Files.writeString(folder.resolve("script"), source);
    return engine.job(new Checkout(Path.of("..")), Checkout.currentJdk(), script, expected);
  }
}
