package dev.pbc;

import static dev.pbc.Fixtures.EVERYWHERE;
import static dev.pbc.Fixtures.assertLimit;
import static dev.pbc.Fixtures.primi;
import static dev.pbc.Fixtures.script;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.LimitException.Kind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
class LimitsTest {
  /** Only a cancellation or a deadline can stop this under {@link Limits#NONE}. */
  private static Context endless(Language language, Tier tier) {
    String loop =
        switch (language) {
          case BOOMERANG -> "f = func: f <- (); f <- ();";
          default -> "while (true) {}";
        };
    Script script = script(language, tier, "def id<$v> = $v; started<>;\n" + loop);
    return script.newContext().limits(Limits.NONE).define("started", arguments -> null);
  }

  @Test
  void limitsAreOnByDefault() {
    assertLimit(Kind.MEMORY, primi("'x' * 100000000").newContext()::run);
    assertLimit(Kind.DEPTH, primi("function f() { f() }; f()").newContext()::run);
    assertLimit(Kind.OUTPUT, primi("print('x' * 2000000)").newContext()::run);
    assertThrows(LimitException.class, primi("while (true) {}").newContext()::run);
  }

  @Test
  void limitsAreValues() {
    Limits limits =
        Limits.NONE
            .withSteps(1)
            .withMemoryBytes(2)
            .withDepth(3)
            .withOutputBytes(4)
            .withTimeout(Duration.ofSeconds(5));
    assertEquals(
        "Limits[steps=1, memoryBytes=2, depth=3, outputBytes=4, timeout=PT5S]", limits.toString());
    assertEquals(
        Limits.NONE,
        Limits.NONE.withSteps(Long.MAX_VALUE).withTimeout(Duration.ofSeconds(Long.MAX_VALUE)));
    assertThrows(IllegalArgumentException.class, () -> limits.withSteps(-1));
    assertThrows(IllegalArgumentException.class, () -> limits.withTimeout(Duration.ofNanos(-1)));
  }

  @ParameterizedTest
  @MethodSource(EVERYWHERE)
  void aLimitIsNamedWithItsPositionAndLeavesTheContextUsable(Language language, Tier tier) {
    Context context = endless(language, tier).limits(Limits.NONE.withSteps(5000));
    LimitException limit = assertLimit(Kind.STEPS, context::run);
    assertEquals("step limit of 5000 steps exceeded", limit.reason());
    assertEquals(2, limit.location().line());
    assertTrue(context.stepsUsed() > 5000);
    assertEquals(1L, context.call("id", 1));
    context.limits(Limits.NONE.withTimeout(Duration.ofMillis(20)));
    assertLimit(Kind.TIME, context::run);
  }

  @ParameterizedTest
  @EnumSource
  void whatARunReportsIsExactlyWhatItNeeds(Tier tier) {
    Script script =
        primi("a = []; for (i in 1..3000) { a[] = 'n' + i.to_string() }; print('é')")
            .withTier(tier);
    Context measured = script.newContext().run();
    Limits exact =
        Limits.NONE
            .withSteps(measured.stepsUsed())
            .withMemoryBytes(measured.bytesUsed())
            .withOutputBytes(3);
    script.newContext().limits(exact).run();
    assertLimit(Kind.STEPS, script.newContext().limits(exact.withSteps(exact.steps() - 1))::run);
    assertLimit(
        Kind.MEMORY,
        script.newContext().limits(Limits.NONE.withMemoryBytes(measured.peakBytesHeld() - 1))::run);
    assertLimit(Kind.OUTPUT, script.newContext().limits(exact.withOutputBytes(2))::run);
  }

  @ParameterizedTest
  @MethodSource(EVERYWHERE)
  void anotherThreadCancels(Language language, Tier tier) {
    Context context = endless(language, tier);
    context.define("started", arguments -> later(context::cancel));
    assertLimit(Kind.CANCELLED, context::run);
    assertEquals(1L, context.call("id", 1));
  }

  @ParameterizedTest
  @MethodSource(EVERYWHERE)
  void anInterruptCancelsAndStaysSet(Language language, Tier tier) {
    Context context = endless(language, tier);
    context.define("started", arguments -> later(Thread.currentThread()::interrupt));
    assertLimit(Kind.CANCELLED, context::run);
    assertTrue(Thread.interrupted());
    assertEquals(1L, context.call("id", 1));
  }

  /** The pause lets the run get into its loop; the tests hold wherever the action lands. */
  private static Object later(Runnable action) {
    CompletableFuture.delayedExecutor(10, TimeUnit.MILLISECONDS).execute(action);
    return null;
  }

  @Test
  void aCancellationBeforeTheRunStopsThatRunOnly() {
    StringBuilder output = new StringBuilder();
    Context context = primi("print(x)").newContext().output(output);
    context.cancel();
    context.set("x", "copied in between");
    assertLimit(Kind.CANCELLED, context::run);
    assertEquals("", output.toString());
    assertEquals("copied in between", context.run().get("x"));
  }

  @Test
  void anInterruptedHostFunctionCancelsTheRun() {
    Context context = primi("try { nap() } on error { caught = true }").newContext();
    context.define(
        "nap",
        arguments -> {
          throw new InterruptedException();
        });
    assertLimit(Kind.CANCELLED, context::run);
    assertTrue(Thread.interrupted());
    assertNull(context.get("caught"));
  }

  @Test
  void timeInAHostFunctionCounts() {
    Context context = primi("nap(); after = true").newContext();
    context.limits(Limits.DEFAULT.withTimeout(Duration.ofMillis(5)));
    context.define(
        "nap",
        arguments -> {
          Thread.sleep(20);
          return null;
        });
    assertLimit(Kind.TIME, context::run);
    assertNull(context.get("after"));
  }

  @ParameterizedTest
  @EnumSource
  void aHostCannotTurnALimitIntoAnErrorForTheScript(Tier tier) {
    Script script =
        primi("try { wrap(() => { return 'x' * 2000000000 }) } on error { caught = true }");
    Context context = script.withTier(tier).newContext();
    context.define(
        "wrap",
        arguments -> {
          try {
            return arguments.get(0, ScriptFunction.class).call();
          } catch (LimitException limit) {
            throw new IOException(limit);
          }
        });
    assertLimit(Kind.MEMORY, context::run);
    assertNull(context.get("caught"));
  }

  @Test
  void aRunEndsAtTheFirstWriteAfterItIsCancelled() {
    Context context = primi("print(1); print(2)").newContext();
    StringWriter output =
        new StringWriter() {
          @Override
          public void write(String text) {
            super.write(text);
            context.cancel();
          }
        };
    assertLimit(Kind.CANCELLED, context.output(output)::run);
    assertFalse(output.toString().contains("2"));
  }

  @ParameterizedTest
  @EnumSource
  void slowArithmeticIsChargedByItsCost(Tier tier) {
    for (String slow : List.of("a < b", "a == b", "round(a, 305)", "to_string(a)", "c % a")) {
      Context context =
          Fixtures.primi(slow)
              .withTier(tier)
              .newContext()
              .set("a", 1.2345e-300)
              .set("b", 1.2345e-300 * 1.000000000000001)
              .set("c", 1e300);
      assertTrue(context.run().stepsUsed() > 50, slow);
    }
  }

  @Test
  void limitsCanBeSerialised() throws IOException, ClassNotFoundException {
    for (Limits limits : List.of(Limits.NONE, Limits.DEFAULT.withSteps(7).withDepth(8))) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(limits);
      }
      assertEquals(
          limits,
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
    }
  }
}
