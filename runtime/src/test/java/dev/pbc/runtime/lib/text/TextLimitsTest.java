package dev.pbc.runtime.lib.text;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.lib.text.TextEdit.Side;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.JavaStack;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextLimitsTest {
  private static final Str A = Str.of("a");
  private static final Str MANY = Str.of("a".repeat(100_000));

  @ParameterizedTest
  @ValueSource(longs = {2_000_000_000L, 1L << 32, Long.MAX_VALUE})
  void aVastResultIsRefusedBeforeItIsMade(long size) {
    assertStops("memory", meter -> TextEdit.repeat(meter, A, size));
    assertStops("memory", meter -> TextEdit.repeat(meter, MANY, size));
    assertStops("memory", meter -> TextEdit.pad(meter, A, size, A, Side.BOTH));
    assertStops("memory", meter -> TextEdit.withCodePoint(meter, A, size, 'b'));
  }

  @Test
  void replacingAndSplittingPayForTheirResults() {
    assertStops("memory", meter -> TextSearch.replace(meter, MANY, A, MANY));
    assertStops("memory", meter -> TextSearch.split(meter, MANY, A));
  }

  @Test
  void quadraticWorkIsPaidFor() {
    Str nearMiss = Str.of("a".repeat(50_000) + "b");
    assertStops("step", meter -> TextSearch.indexOf(meter, MANY, nearMiss, 0));
    assertStops("step", meter -> TextSearch.lastIndexOf(meter, MANY, nearMiss));
    assertStops("step", meter -> TextEdit.trim(meter, MANY, nearMiss, Side.LEFT));
  }

  private static void assertStops(String limit, Consumer<Meter> work) {
    Meter meter =
        new Meter(
            new Budget(
                1_000_000, 1 << 20, 100, Budget.UNLIMITED, Budget.UNLIMITED, JavaStack.SMALL));
    LimitError error = assertThrows(LimitError.class, () -> work.accept(meter));
    assertTrue(error.getMessage().startsWith(limit), error.getMessage());
  }
}
