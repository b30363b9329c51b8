package dev.pbc.runtime.lib.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.LimitError.Kind;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runaway patterns are stopped, ordinary ones are not, and the counts never vary. */
class RegexLimitsTest {
  private static final int MB = 1 << 20;
  private static final Str LONG_TEXT = Str.of("ab".repeat(50_000));

  /** Little more than the JVM keeps for its own guard pages. */
  private static final int SMALL_STACK = 160 * 1024;

  @Test
  void aRepeatedChoiceOfCharactersNeedsNoStack() {
    assertEquals(LONG_TEXT, regex("(a|b)*").firstMatch(meter(200_000, 1024), LONG_TEXT));
  }

  @Test
  void recordingItsGroupTakesModerateStepsAndMemory() {
    Meter meter = meter(1_000_000, 12 * MB);
    assertEquals(Str.of("b"), regex("(a|b)*").replaceAll(meter, LONG_TEXT, Str.of("$1")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(ab|ba)*", "(?:(?=a|b)(?>a|b)(?<!c))*?$", "(?:(a)b\\1?+b?){1,65535}"})
  void matchingDoesNotUseTheJavaStack(String pattern) throws Exception {
    Meter meter = meter(3_000_000, 12 * MB);
    assertEquals(LONG_TEXT, onSmallStack(() -> regex(pattern).firstMatch(meter, LONG_TEXT)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(a+)+$", "(a|aa)*c", "(a*)*\\1c", "(?=(a+)+$)", "(?:a?){40}a{40}$"})
  void theStepLimitStopsANearMiss(String pattern) {
    Str nearMiss = Str.of("a".repeat(60) + "!");
    assertStopped(Kind.STEPS, () -> regex(pattern).matches(meter(1_000_000, MB), nearMiss));
  }

  @ParameterizedTest
  @ValueSource(strings = {"b[ab]*+c", "(?=.*c)", "(?=(.{1000}))(?:(?=\\1)){1000}.c"})
  void scanningIsCharged(String pattern) {
    assertStopped(Kind.STEPS, () -> regex(pattern).matches(meter(1_000_000, MB), LONG_TEXT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"c", ".*c", "(\\w+)@", "^b", "(?i)x|y"})
  void commonFailuresTakeLinearWork(String pattern) {
    assertFalse(regex(pattern).matches(meter(600_000, 1024), LONG_TEXT));
  }

  @Test
  void readingALongClusterIsCharged() {
    Str marks = Str.of("\u0301".repeat(10_000));
    assertStopped(Kind.STEPS, () -> regex("\\Xa").matches(meter(1_000_000, MB), marks));
  }

  @Test
  void searchingTheGroupsOfOneNameIsCharged() {
    Regex namesakes = regex("(?J)\\k<n>" + "(?<n>c)".repeat(1000));
    assertStopped(Kind.STEPS, () -> namesakes.matches(meter(1_000_000, MB), LONG_TEXT));
  }

  @Test
  void anAnchoredPatternDoesNotReadOn() {
    assertFalse(regex("^ac").matches(meter(10, 0), LONG_TEXT));
  }

  @Test
  void theMemoryLimitStopsBothStacks() {
    assertStopped(
        Kind.MEMORY, () -> regex("(?:ab)*").matches(meter(Budget.UNLIMITED, MB / 4), LONG_TEXT));
    assertStopped(
        Kind.MEMORY,
        () -> regex("(?:(?:){65535}){65535}").matches(meter(Budget.UNLIMITED, MB), Str.EMPTY));
  }

  @Test
  void resultsAreCharged() {
    Regex empty = regex("");
    assertStopped(
        Kind.MEMORY, () -> empty.replaceAll(meter(Budget.UNLIMITED, MB), LONG_TEXT, LONG_TEXT));
    assertStopped(Kind.MEMORY, () -> empty.split(meter(Budget.UNLIMITED, MB), LONG_TEXT));
    Str nothingAtLength = Str.of("$9".repeat(1000));
    assertStopped(
        Kind.STEPS, () -> empty.replaceAll(meter(1_000_000, MB), LONG_TEXT, nothingAtLength));
  }

  @Test
  void aPatternMadeAtRunTimePaysForCompiling() {
    assertStopped(Kind.MEMORY, () -> Regex.of(meter(Budget.UNLIMITED, MB), LONG_TEXT));
    assertStopped(Kind.STEPS, () -> Regex.of(meter(100_000, Budget.UNLIMITED), LONG_TEXT));
  }

  @Test
  void countedRepeatsAreNotUnrolled() {
    assertTrue(new RegexProgram(Str.of("((a{1000}){1000}){1000}"), true).code.length < 30);
    Regex million = regex("^(a{1000}){1000}$");
    assertTrue(million.matches(meter(2_000_000, MB), Str.of("a".repeat(1_000_000))));
    assertFalse(million.matches(meter(2_000_000, MB), Str.of("a".repeat(999_999))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(x|y?%s)*+", "(?>x|%sb?){1,2}", "(?=x|%sb?)+", "(?<!xy|%s\\b)"})
  void nestingUpToTheLimitFitsASmallStack(String level) throws Exception {
    Meter meter = meter(1_000_000, MB);
    Regex deepest = regex(nested(level, RegexParser.MAX_NESTING));
    Str result = onSmallStack(() -> deepest.replaceAll(meter, Str.of("a"), Str.of("<$1>")));
    assertTrue(result.toString().contains("<"));
    assertInvalid("nested more than", nested(level, RegexParser.MAX_NESTING + 1));
  }

  @Test
  void patternLengthIsLimited() {
    String longest = "a".repeat(RegexParser.MAX_LENGTH);
    assertTrue(regex(longest).matches(meter(1_000_000, MB), Str.of(longest)));
    assertInvalid("longer than", longest + "a");
    assertInvalid("nested more than", "(".repeat(RegexParser.MAX_LENGTH));
  }

  @Test
  void countsAreTheSameOnEveryThreadWhetherOrNotCompiledBefore() throws Exception {
    String pattern = "(?i)(\\w+?)(?:-|\\s)+(?=(b|ž))";
    List<Object> expected = resultAndCounts(regex(pattern));
    Regex shared = regex(pattern);
    Callable<List<Object>> task = () -> resultAndCounts(shared);
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (Future<List<Object>> run : threads.invokeAll(Collections.nCopies(32, task))) {
        assertEquals(expected, run.get());
      }
    } finally {
      threads.shutdown();
    }
  }

  private static List<Object> resultAndCounts(Regex regex) {
    Meter meter = new Meter(Budget.NONE);
    Str subject = Str.of("aa - Ž cc b ".repeat(100));
    Str replaced = regex.replaceAll(meter, subject, Str.of("$2$1"));
    return List.of(replaced, regex.split(meter, subject), meter.stepsUsed(), meter.bytesUsed());
  }

  private static String nested(String level, int depth) {
    String pattern = "a";
    for (int i = 0; i < depth; i++) {
      pattern = level.replace("%s", pattern);
    }
    return pattern;
  }

  private static <T> T onSmallStack(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(null, task, "small-stack", SMALL_STACK).start();
    return task.get();
  }

  private static void assertStopped(Kind kind, Executable work) {
    assertEquals(kind, assertThrows(LimitError.class, work).kind());
  }

  private static void assertInvalid(String reason, String pattern) {
    Meter meter = new Meter(Budget.NONE);
    String message =
        assertThrows(ScriptError.class, () -> regex(pattern).matches(meter, Str.EMPTY))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }

  private static Regex regex(String pattern) {
    return new Regex(Str.of(pattern));
  }

  private static Meter meter(long steps, long bytes) {
    return new Meter(new Budget(steps, bytes, 1, 0, Budget.UNLIMITED, Budget.NONE.javaStack()));
  }
}
