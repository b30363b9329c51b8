package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Meter;
import org.jspecify.annotations.Nullable;

/** Walks a sequence by index, and so sees changes made on the way. */
public final class SequenceCursor extends Cursor {
  private final Sequence sequence;
  private int index;

  public SequenceCursor(Sequence sequence) {
    this.sequence = sequence;
  }

  @Override
  public @Nullable Object next(Meter meter) {
    return index < sequence.size() ? sequence.get(index++) : null;
  }

  @Override
  public long nextTagged() {
    long[] numbers = sequence.tagged;
    return index < numbers.length && index < sequence.arraySize ? numbers[index++] : Tagged.NONE;
  }

  @Override
  public Object key() {
    return index - 1L;
  }

  @Override
  public void report(Visitor visitor) {
    super.report(visitor);
    visitor.reference(sequence);
  }
}
