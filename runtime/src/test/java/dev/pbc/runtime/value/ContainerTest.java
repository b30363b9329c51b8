package dev.pbc.runtime.value;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.meter.Meter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ContainerTest {
  private final Meter meter = Meter.unlimited();

  /**
   * Mostly small integers, and now and then a value that needs one of the other kinds of storage.
   * For the kinds 8, 17 and so on, it is mostly booleans.
   */
  static Object anyItem(SplittableRandom random, int kinds) {
    if (kinds % 9 == 8) {
      return random.nextInt(300) == 0 ? (Object) 1L : (Object) random.nextBoolean();
    }
    int choice = random.nextInt(24);
    if (choice > 2 || (kinds & 1 << choice) == 0) {
      return random.nextLong(-500, 500);
    }
    List<Object> unusual =
        switch (choice) {
          case 0 ->
              List.of(
                  0.5,
                  -0.0,
                  2.0,
                  Double.NaN,
                  Double.longBitsToDouble(-1),
                  Double.NEGATIVE_INFINITY);
          case 1 -> List.of(1L << 50, -(1L << 50) - 1, Long.MAX_VALUE, Long.MIN_VALUE);
          default -> List.of(Nil.NIL, Tagged.NONE);
        };
    return unusual.get(random.nextInt(unusual.size()));
  }

  static List<LongFunction<Object>> numbers() {
    return List.of(
        n -> n, n -> n + 0.5, n -> n << 40, n -> Arithmetic.divide(new LibraryRun(), n, 4));
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void aMillionNumbersTakeEightBytesEach(LongFunction<Object> number) {
    Table table = Table.empty(meter);
    for (long index = 0; index < 1_000_000; index++) {
      table.append(meter, number.apply(index));
    }
    assertEquals(0, table.objects.length);
    assertEquals(1 << 20, table.numbers().length);
    assertEquals(number.apply(999_999), table.get(999_999));
  }

  @Test
  void theKindOfStorageDoesNotChangeThePrice() {
    Set<List<Long>> prices = new HashSet<>();
    for (int kinds = 0; kinds < 9; kinds++) {
      Meter own = Meter.unlimited();
      SplittableRandom random = new SplittableRandom(kinds);
      Table table = Table.empty(own);
      Sequence sequence = Sequence.withCapacity(own, 3);
      for (int count = 0; count < 500; count++) {
        table.append(own, anyItem(random, kinds));
        sequence.append(own, anyItem(random, kinds));
      }
      table.copy(own).remove(own, 7L);
      prices.add(List.of(own.stepsUsed(), own.bytesUsed()));
    }
    assertEquals(1, prices.size(), prices.toString());
  }

  @Test
  void aBoxedContainerStaysBoxed() {
    Sequence sequence = Sequence.of(meter, new Object[] {1L, 2.5});
    assertTrue(sequence.isUnboxed());
    sequence.store(0, Nil.NIL);
    sequence.remove(meter, 0);
    sequence.remove(meter, 0);
    sequence.append(meter, 3L);
    assertFalse(sequence.isUnboxed());
  }

  @Test
  void recordsThatGainTheSameKeysShareThem() {
    SharedKeys program = new SharedKeys();
    List<Str> names = List.of(Str.of("a"), Str.of("b"), Str.of("c"));
    Table first = Table.empty(meter);
    Table second = Table.empty(meter);
    for (Str name : names) {
      first.addConstant(meter, name, 1L, program);
      second.addConstant(meter, name, 2L, program);
    }
    assertSame(first.index, second.index);
    first.remove(meter, names.get(0));
    assertNotSame(first.index, second.index);
    assertEquals(2L, second.get(meter, names.get(0)));
  }

  /** One table of each pair never shares its keys. The rounds use up the program's successors. */
  @Test
  void sharingKeysChangesNeitherContentsNorPrice() {
    SharedKeys program = new SharedKeys();
    SplittableRandom random = new SplittableRandom(1);
    List<Str> names = IntStream.range(0, 50).mapToObj(n -> Str.of("k" + n)).toList();
    for (int round = 0; round < 300; round++) {
      long seed = random.nextLong();
      assertEquals(history(seed, names, null), history(seed, names, program));
    }
  }

  private static List<Object> history(long seed, List<Str> names, @Nullable SharedKeys program) {
    SplittableRandom random = new SplittableRandom(seed);
    Meter own = Meter.unlimited();
    Table table = Table.empty(own);
    List<Object> history = new ArrayList<>();
    for (Str name : names) {
      switch (random.nextInt(30)) {
        case 0 -> table = table.copy(own);
        case 1 -> table.snapshot();
        case 2 -> table.pop(own);
        case 3 -> table.append(own, 1L);
        case 4, 5 -> table.put(own, names.get(0), 0.5);
        default -> {
          if (table.positionOf(name) < 0 && program != null) {
            table.addConstant(own, name, 2L, program);
          } else {
            table.put(own, name, 2L);
          }
        }
      }
      history.add(own.bytesUsed());
      for (Cursor walk = table.walk(); walk.next(own) != null; ) {
        history.add(List.of(walk.key(), table.get(own, walk.key())));
      }
    }
    return history;
  }
}
