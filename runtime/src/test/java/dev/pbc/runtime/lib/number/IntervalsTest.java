package dev.pbc.runtime.lib.number;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class IntervalsTest {
  @Test
  void countsInBothDirections() {
    assertEquals(3, Intervals.count(1, 6, 2));
    assertEquals(3, Intervals.count(6, 2, -2));
    assertEquals(1, Intervals.count(4, 4, -9));
    assertEquals(0, Intervals.count(5, 1, 1));
  }

  @Test
  void countsAcrossAllIntegers() {
    assertEquals(Long.MAX_VALUE, Intervals.count(Long.MIN_VALUE, Long.MAX_VALUE, 1));
    assertEquals(Long.MAX_VALUE, Intervals.count(0, Long.MAX_VALUE, 1));
    assertEquals(2, Intervals.count(Long.MAX_VALUE, Long.MIN_VALUE, Long.MIN_VALUE));
  }

  @Test
  void choosesEitherEndEvenAtTheLargestInteger() {
    SplittableRandom random = new SplittableRandom(1);
    for (long high : new long[] {0, Long.MAX_VALUE}) {
      Set<Long> seen = new HashSet<>();
      for (int draw = 0; draw < 50; draw++) {
        seen.add(Intervals.random(random, high - 1, high));
      }
      assertEquals(Set.of(high - 1, high), seen);
    }
  }
}
