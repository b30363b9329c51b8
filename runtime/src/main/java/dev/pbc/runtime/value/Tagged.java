package dev.pbc.runtime.value;

import org.jspecify.annotations.Nullable;

/**
 * A <em>tagged number</em>: an integer or a double in one {@code long}, so that it needs no box.
 * Containers store their numbers in this form, and compiled code uses it for a value that is
 * sometimes whole and sometimes fractional.
 *
 * <p>A <em>small</em> integer, from -2<sup>50</sup> to just below 2<sup>50</sup>, stands for
 * itself. A double is its bits plus 2<sup>50</sup>. The two cannot be confused, because only the
 * bits of unusual NaNs would land on a small integer, and every NaN is stored as the usual one. A
 * larger integer has no tagged form.
 */
public final class Tagged {
  /** Stands for no number. It has the bits of an unusual NaN. */
  public static final long NONE = 0x7FFF_FFFF_FFFF_0000L;

  private static final int SMALL_BITS = 50;
  private static final long OFFSET = 1L << SMALL_BITS;

  private Tagged() {}

  /** Whether an integer is small. For a tagged number, that is whether it is an integer. */
  public static boolean isSmall(long value) {
    return excess(value) == 0;
  }

  /** Zero exactly if {@link #isSmall}. It has no branch, so that compiled code can make its own. */
  public static int excess(long value) {
    return (int) ((value + OFFSET) >>> (SMALL_BITS + 1));
  }

  public static long ofDouble(double value) {
    return Double.doubleToLongBits(value) + OFFSET;
  }

  /** Returns {@link #NONE} for a value that has no tagged form. */
  public static long of(@Nullable Object value) {
    if (value instanceof Long boxed) {
      long integer = boxed;
      return excess(integer) == 0 ? integer : NONE;
    }
    return value instanceof Double real ? ofDouble(real) : NONE;
  }

  /** Requires a tagged number that is not an integer. */
  public static double asDouble(long tagged) {
    return Double.longBitsToDouble(tagged - OFFSET);
  }

  /** The value of either kind of number. A double holds every small integer exactly. */
  public static double toDouble(long tagged) {
    return excess(tagged) == 0 ? (double) tagged : Double.longBitsToDouble(tagged - OFFSET);
  }

  public static Object box(long tagged) {
    if (excess(tagged) == 0) {
      return tagged;
    }
    return asDouble(tagged);
  }
}
