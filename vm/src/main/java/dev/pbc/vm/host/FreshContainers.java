package dev.pbc.vm.host;

import dev.pbc.runtime.meter.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Charges for the lists and maps that the host's code returns while a view is read. A getter or a
 * conversion may build a new one each time, and a script that kept a view of each could fill the
 * heap. But it may as well return the same vast one, which must cost nothing. So the latest few
 * large ones are free, and each is charged when others have pushed it out.
 */
final class FreshContainers {
  private static final int FREE_COUNT = 8;

  /** A container of at most so many bytes is charged at once. */
  private static final int SMALL = 1024;

  private final @Nullable Object[] latest = new Object[FREE_COUNT];
  private final long[] sizes = new long[FREE_COUNT];
  private int oldest;

  void charge(Meter meter, Object container, long bytes) {
    if (bytes <= SMALL) {
      meter.allocate(bytes);
    } else if (!isFree(container)) {
      meter.allocate(sizes[oldest]);
      latest[oldest] = container;
      sizes[oldest] = bytes;
      oldest = (oldest + 1) % FREE_COUNT;
    }
  }

  boolean isFree(Object container) {
    for (Object known : latest) {
      if (known == container) {
        return true;
      }
    }
    return false;
  }
}
