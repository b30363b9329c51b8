package dev.pbc.runtime.value;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class StrTest {
  private static final List<String> PIECES =
      List.of("", "a", "\0", "é", "ÿĀ", "€", "😀", "x".repeat(70));

  private final Meter meter = new Meter(Budget.NONE);

  private record Pair(Str actual, String model) {}

  /** Strings share buffers, so each is checked only after all the later ones have been made. */
  @Test
  void behavesLikeAStringOfCodePoints() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 100; round++) {
      List<Pair> made =
          new ArrayList<>(PIECES.stream().map(it -> new Pair(Str.of(it), it)).toList());
      for (int step = 0; step < 60; step++) {
        Pair left = made.get(made.size() - 1 - random.nextInt(3));
        Pair right = made.get(random.nextInt(PIECES.size()));
        int to = random.nextInt(left.actual.length() + 1);
        int from = random.nextInt(to + 1);
        made.add(
            random.nextInt(8) > 0
                ? new Pair(left.actual.concat(meter, right.actual), left.model + right.model)
                : new Pair(
                    left.actual.substring(meter, from, to),
                    new String(left.model.codePoints().toArray(), from, to - from)));
      }
      Pair previous = made.get(0);
      for (Pair pair : made) {
        check(pair.actual, pair.model);
        assertEquals(
            pair.model.equals(previous.model), pair.actual.contentEquals(meter, previous.actual));
        previous = pair;
      }
    }
  }

  private static void check(Str actual, String model) {
    assertEquals(model, actual.toString());
    assertEquals(model.codePoints().count(), actual.length());
    assertEquals(model.getBytes(StandardCharsets.UTF_8).length, actual.utf8Length());
    assertEquals(model.chars().allMatch(code -> code < 256), actual.isLatin1());
    assertEquals(Str.of(model), actual);
    assertEquals(Str.of(model).hashCode(), actual.hashCode());
  }

  @Test
  void appendingIsLinear() {
    Str text = Str.EMPTY;
    for (int count = 0; count < 100_000; count++) {
      text = text.concat(meter, Str.of(count == 50_000 ? "€" : "x"));
    }
    assertEquals('€', text.codePointAt(50_000));
    assertTrue(meter.bytesUsed() < 100_000L * (Cost.OBJECT + 20), meter.bytesUsed() + " bytes");
  }

  @Test
  void aConstantNeverLendsItsBuffer() {
    Str constant = Str.of("x".repeat(100));
    assertNotSame(constant.bytes, constant.concat(meter, Str.of("y")).bytes);
  }
}
