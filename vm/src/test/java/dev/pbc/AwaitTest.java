package dev.pbc;

import static dev.pbc.Fixtures.assertLimit;
import static dev.pbc.Fixtures.primi;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

/** A host function that answers with a {@code CompletionStage}. */
@SuppressWarnings("FutureReturnValueIgnored") // A host function returns it, and the run awaits it.
class AwaitTest {
  private final CompletableFuture<Object> answer = new CompletableFuture<>();
  private final CountDownLatch asked = new CountDownLatch(1);

  private Context context(String source) {
    return primi(source)
        .newContext()
        .limits(Limits.DEFAULT.withTimeout(Duration.ofMinutes(10)))
        .define(
            "ask",
            arguments -> {
              asked.countDown();
              return answer;
            });
  }

  /** Does something on another thread, once this one is waiting for the answer. */
  private void whileWaiting(Runnable action) {
    Thread runner = Thread.currentThread();
    new Thread(
            () -> {
              while (asked.getCount() != 0 || runner.getState() != Thread.State.TIMED_WAITING) {
                Thread.onSpinWait();
              }
              action.run();
            })
        .start();
  }

  @Test
  void theRunWaitsForTheValue() {
    whileWaiting(() -> answer.complete(CompletableFuture.completedStage(Shop.ORDER)));
    assertEquals("GOLDGOLD", context("ask().grade + ask().grade").evaluate());
  }

  @Test
  void aFailureIsThatOfTheFunction() {
    IOException cause = new IOException("secret");
    whileWaiting(() -> answer.completeExceptionally(cause));
    EvaluationException failed = assertThrows(EvaluationException.class, context("ask()")::run);
    assertEquals("host function 'ask' failed", failed.reason());
    assertSame(cause, failed.getCause());

    Context rejecting =
        primi("f()")
            .newContext()
            .define(
                "f",
                arguments ->
                    CompletableFuture.supplyAsync(
                        () -> {
                          throw arguments.reject("no such item");
                        }));
    assertEquals("no such item", assertThrows(EvaluationException.class, rejecting::run).reason());
  }

  @Test
  void theDeadlineEndsTheWait() {
    Context context =
        context("try { ask() } on error { 0 }")
            .limits(Limits.DEFAULT.withTimeout(Duration.ofMillis(30)));
    assertLimit(LimitException.Kind.TIME, context::run);
    assertFalse(answer.isDone());
  }

  @Test
  void cancellingEndsTheWait() {
    Context context = context("ask()");
    whileWaiting(context::cancel);
    assertLimit(LimitException.Kind.CANCELLED, context::run);
    answer.complete(1);
    assertEquals(1L, context.evaluate());
  }

  @Test
  void anInterruptEndsTheWaitAndStaysSet() {
    whileWaiting(Thread.currentThread()::interrupt);
    assertLimit(LimitException.Kind.CANCELLED, context("ask()")::run);
    assertTrue(Thread.interrupted());
  }
}
