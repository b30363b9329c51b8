package dev.pbc.runtime.value;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceTest {
  private final Meter meter = new Meter(Budget.NONE);
  private final SplittableRandom random = new SplittableRandom(1);

  private List<Object> items(Sequence sequence) {
    return List.of(sequence.toArray(meter));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 7, 8})
  void changesInPlaceLikeAList(int kinds) {
    Sequence sequence = Sequence.withCapacity(meter, 0);
    List<Object> model = new ArrayList<>();
    for (int count = 0; count < 1000; count++) {
      Object item = ContainerTest.anyItem(random, kinds);
      int index = random.nextInt(model.size() + 1);
      assertEquals(index < model.size(), sequence.hasIndex(index));
      if (index == model.size()) {
        sequence.append(meter, item);
        model.add(item);
      } else if (random.nextInt(3) == 0) {
        sequence.store(index, item);
        model.set(index, item);
      } else if (random.nextBoolean()) {
        sequence.insert(meter, index, item);
        model.add(index, item);
      } else {
        sequence.remove(meter, index);
        model.remove(index);
      }
      assertEquals(model, items(sequence));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 7, 8})
  void anExtensionChangesNoOtherSequence(int kinds) {
    List<Sequence> sequences = new ArrayList<>(List.of(Sequence.withCapacity(meter, 0)));
    List<List<Object>> models = new ArrayList<>(List.of(List.of()));
    for (int count = 0; count < 500; count++) {
      Object item = ContainerTest.anyItem(random, kinds);
      int parent = Math.max(0, sequences.size() - 1 - random.nextInt(3));
      sequences.add(sequences.get(parent).appended(meter, item));
      List<Object> model = new ArrayList<>(models.get(parent));
      model.add(item);
      models.add(model);
    }
    assertEquals(models, sequences.stream().map(this::items).toList());
  }

  @Test
  void extendingIsLinear() {
    Sequence sequence = Sequence.withCapacity(meter, 0);
    for (long item = 0; item < 100_000; item++) {
      sequence = sequence.appended(meter, item);
    }
    assertEquals(99_999L, sequence.get(99_999));
    assertTrue(meter.bytesUsed() < 100_000L * (Cost.OBJECT + 5 * Cost.SLOT));
  }
}
