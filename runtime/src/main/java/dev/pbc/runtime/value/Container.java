package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Meter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The storage of a {@link Table} or a {@link Sequence}: values at positions from 0. As long as they
 * are all numbers they are kept unboxed, in eight bytes each. An array of booleans takes one each.
 *
 * <p>The values are in one of four arrays, and the others are empty. Small integers read the same
 * as integers and as tagged numbers, so while there is nothing else, {@link #integers} and {@link
 * #tagged} are the same array. The first value chooses the storage, and it changes in one direction
 * only. So a container is boxed at most once, which its allocation has paid for.
 *
 * <pre>
 * unused ─▶ small integers ─┬─▶ any integers ───┬─▶ objects
 *   │                       └─▶ tagged numbers ─┤
 *   └─────▶ flags ──────────────────────────────┘
 * </pre>
 *
 * <p>The arrays are public for compiled code. It reads the one that it expects, and the JVM's
 * bounds check tells it if that is the wrong one. Scripts cannot tell which is in use, and a slot
 * has the same price in all of them.
 */
public abstract sealed class Container extends Marked permits Table, Sequence {
  static final Object[] NO_OBJECTS = {};
  static final long[] NO_NUMBERS = {};
  static final boolean[] NO_FLAGS = {};

  /** A hole is null. In an unused container it has no values, but its length is the capacity. */
  public @Nullable Object[] objects = NO_OBJECTS;

  /** A hole in this array or the next is {@link Tagged#NONE}. */
  public long[] integers = NO_NUMBERS;

  public long[] tagged = NO_NUMBERS;

  /** It cannot have holes, so only a container that {@link #isArray} uses it. */
  public boolean[] flags = NO_FLAGS;

  /**
   * The size if the keys are the positions, and otherwise 0. So one comparison checks both that the
   * container is an array and that an index is in range.
   */
  int arraySize;

  /** Whether the values are in {@link #objects}, where they then stay. */
  boolean boxed;

  Container() {}

  /** One past the last position. The last position is never a hole. */
  public abstract int end();

  public abstract int size();

  /** Adds a value at the end. */
  public abstract void append(Meter meter, Object value);

  /** Whether the keys are the positions. */
  abstract boolean isArray();

  /** What the container shows in place of values of its own, if anything. */
  public @Nullable View view() {
    return null;
  }

  /**
   * As {@link #valueAt}, for a builtin that is done with each value before it reads the next. What
   * a view allocates for the value is then garbage; see {@link Meter#releaseTo}.
   */
  public final @Nullable Object glanceAt(Meter meter, int position) {
    if (view() == null) {
      return valueAt(position);
    }
    long held = meter.mark();
    Object value = viewedAt(position);
    meter.releaseTo(held);
    return value;
  }

  /** As {@link #glanceAt}, for a position that is not a hole. */
  public final Object glance(Meter meter, int position) {
    return Objects.requireNonNull(glanceAt(meter, position));
  }

  /** What to compare in order to tell whether two values are one container. */
  public static Object identityOf(Object value) {
    View view = value instanceof Container container ? container.view() : null;
    return view == null ? value : view.subject();
  }

  /** Whether the container is an array that stores this index, which is then its position too. */
  public final boolean hasIndex(long index) {
    return index >= 0 && index < arraySize;
  }

  /**
   * The position of an index, or -1 unless {@link #hasIndex}. It has no branch, since each one that
   * HotSpot inlines adds to the time that it needs for a script.
   */
  public final int positionOfIndex(long index) {
    return (int) (index | (index | (arraySize - 1 - index)) >> (Long.SIZE - 1));
  }

  // Reading

  /** The value at a position that is not a hole. */
  @SuppressWarnings("NullAway") // A check here would be paid for by every indexing.
  public final Object get(int position) {
    @Nullable Object[] values = objects;
    return position < values.length ? values[position] : unboxedAt(position);
  }

  private Object unboxedAt(int position) {
    if (position < tagged.length) {
      return Tagged.box(tagged[position]);
    }
    if (position < integers.length) {
      return integers[position];
    }
    return position < flags.length ? (Object) flags[position] : viewedAt(position);
  }

  /** The value at a position that is in none of the arrays. Only a {@link View} has one. */
  Object viewedAt(int position) {
    throw new IndexOutOfBoundsException(position);
  }

  /** The value at a position; null for a hole. */
  public final @Nullable Object valueAt(int position) {
    @Nullable Object[] values = objects;
    if (position < values.length) {
      return values[position];
    }
    long[] numbers = numbers();
    return position < numbers.length && numbers[position] == Tagged.NONE
        ? null
        : unboxedAt(position);
  }

  /** Whether the values are in one of the arrays of primitives. */
  public final boolean isUnboxed() {
    return (tagged.length | integers.length | flags.length) != 0;
  }

  final long[] numbers() {
    return tagged.length != 0 ? tagged : integers;
  }

  final int capacity() {
    // Any two arrays that are not empty have the same length.
    return objects.length | integers.length | tagged.length | flags.length;
  }

  // Writing. The position must be below the capacity, and the storage must not be pinned.

  /** Stores any value, and changes the kind of storage if the value needs that. */
  public final void store(int position, Object value) {
    if (boxed) {
      objects[position] = value;
    } else {
      storeUnboxed(position, value);
    }
  }

  private void storeUnboxed(int position, Object value) {
    long word = Tagged.of(value);
    if (word != Tagged.NONE && position < tagged.length) {
      storeTagged(position, word);
    } else if (position < flags.length && value instanceof Boolean truth) {
      flags[position] = truth;
    } else {
      storeInOtherKind(position, value);
    }
  }

  /** Stores a tagged number. It requires that {@link #tagged} is in use. */
  public final void storeTagged(int position, long number) {
    tagged[position] = number;
    if (integers.length != 0 && !Tagged.isSmall(number)) {
      integers = NO_NUMBERS;
    }
  }

  private void storeInOtherKind(int position, Object value) {
    View view = view();
    if (view != null) {
      throw view.refuseWrite();
    }
    if (objects.length != 0) {
      chooseStorage(value, objects.length);
    }
    if (value instanceof Double real && tagged.length != 0) {
      storeTagged(position, Tagged.ofDouble(real));
    } else if (value instanceof Long integer && integers.length != 0 && integer != Tagged.NONE) {
      integers[position] = integer;
      tagged = Tagged.isSmall(integer) ? tagged : NO_NUMBERS;
    } else if (value instanceof Boolean truth && flags.length != 0) {
      flags[position] = truth;
    } else {
      box();
      objects[position] = value;
    }
  }

  /** Gives an unused container the storage that suits its first value. */
  private void chooseStorage(Object first, int capacity) {
    if (first instanceof Long || first instanceof Double) {
      useNumbers(new long[capacity], true, true);
    } else if (first instanceof Boolean && isArray()) {
      objects = NO_OBJECTS;
      flags = new boolean[capacity];
    } else {
      objects = objects.length == capacity ? objects : new Object[capacity];
      boxed = true;
    }
  }

  final void box() {
    if (isUnboxed()) {
      @Nullable Object[] values = new Object[capacity()];
      for (int position = 0, end = end(); position < end; position++) {
        values[position] = valueAt(position);
      }
      objects = values;
      integers = NO_NUMBERS;
      tagged = NO_NUMBERS;
      flags = NO_FLAGS;
    }
    boxed = true;
  }

  /** Whether storing a value would move the others to a new array, in order to box them. */
  final boolean wouldBox(Object value) {
    boolean fits =
        (tagged.length != 0 && Tagged.of(value) != Tagged.NONE)
            || (integers.length != 0 && value instanceof Long integer && integer != Tagged.NONE)
            || (flags.length != 0 && value instanceof Boolean);
    return !fits && isUnboxed();
  }

  /** Leaves a hole. */
  final void erase(int position) {
    if (boxed) {
      objects[position] = null;
    } else if (flags.length == 0) {
      numbers()[position] = Tagged.NONE;
    }
  }

  /** Moves so many values within the storage. */
  final void move(int from, int to, int count) {
    Object array = storage();
    System.arraycopy(array, from, array, to, count);
  }

  // Whole storage. The callers charge for it.

  /** The array that is in use. */
  final Object storage() {
    return flags.length != 0 ? flags : isUnboxed() ? numbers() : objects;
  }

  /** Takes over an array that is full of values. If they are all numbers, it unboxes them. */
  final void fill(Object[] values) {
    objects = values;
    boxed = values.length != 0;
    if (boxed && (values[0] instanceof Long || values[0] instanceof Double)) {
      unbox(values);
    }
  }

  private void unbox(Object[] values) {
    boolean anyDouble = false;
    boolean anyLarge = false;
    for (Object value : values) {
      if (value instanceof Long integer && integer != Tagged.NONE) {
        anyLarge |= !Tagged.isSmall(integer);
      } else if (value instanceof Double) {
        anyDouble = true;
      } else {
        return;
      }
    }
    if (anyDouble && anyLarge) {
      return;
    }
    long[] words = new long[values.length];
    for (int position = 0; position < words.length; position++) {
      words[position] =
          values[position] instanceof Long integer
              ? integer
              : Tagged.ofDouble((Double) values[position]);
    }
    useNumbers(words, !anyDouble, !anyLarge);
  }

  /** Takes over an array that is full of tagged numbers, and is not empty. */
  final void fill(long[] numbers) {
    int excess = 0;
    for (long number : numbers) {
      excess |= Tagged.excess(number);
    }
    useNumbers(numbers, excess == 0, true);
  }

  private void useNumbers(long[] words, boolean areIntegers, boolean areTagged) {
    objects = NO_OBJECTS;
    integers = areIntegers ? words : NO_NUMBERS;
    tagged = areTagged ? words : NO_NUMBERS;
    boxed = false;
  }

  /** Uses the very arrays of another container. */
  final void shareStorage(Container other) {
    objects = other.objects;
    integers = other.integers;
    tagged = other.tagged;
    flags = other.flags;
    boxed = other.boxed;
  }

  /** Moves so many values from the start to a new array of the same kind. */
  final void reallocate(int count, int capacity) {
    Object from = storage();
    if (!isUnboxed() || capacity == 0) {
      objects = new Object[capacity];
      integers = NO_NUMBERS;
      tagged = NO_NUMBERS;
      flags = NO_FLAGS;
    } else if (flags.length != 0) {
      flags = new boolean[capacity];
    } else {
      useNumbers(new long[capacity], integers.length != 0, tagged.length != 0);
    }
    if (count != 0) {
      System.arraycopy(from, 0, storage(), 0, count);
    }
  }

  /** As {@link #reallocate}, in order to add a value. If that is the first, it chooses the kind. */
  final void growFor(Object added, int count, int capacity) {
    if (boxed || isUnboxed()) {
      reallocate(count, capacity);
    } else {
      chooseStorage(added, capacity);
    }
  }
}
