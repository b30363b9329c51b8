package dev.pbc.runtime.value;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Cost;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the memory of the values that are reachable from some roots, as the marking phase of a
 * garbage collector would find them. It uses a work list instead of recursion, so any depth is
 * safe.
 */
public final class HeapWalk implements HeapValue.Visitor {
  private static final int FIRST_CAPACITY = 32;

  private final byte number;
  private final boolean entersScripts;

  /** What has been met of the few things that have no mark. */
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));

  private @Nullable HeapValue[] unvisited = new HeapValue[FIRST_CAPACITY];
  private int count;
  private long total;

  /**
   * Starts a walk over values of one run.
   *
   * @param entersScripts whether to count the globals of the script that a function belongs to
   */
  public HeapWalk(Run run, boolean entersScripts) {
    this.number = run.nextWalkNumber();
    this.entersScripts = entersScripts;
  }

  /** Walks on from all that has been reported, and returns the size of everything found. */
  public long finish() {
    while (count > 0) {
      HeapValue next = Objects.requireNonNull(unvisited[--count]);
      // Nearly all are of these classes, and a direct call is much quicker.
      if (next instanceof Table table) {
        table.report(this);
      } else if (next instanceof Sequence sequence) {
        sequence.report(this);
      } else if (next instanceof Instance instance) {
        instance.report(this);
      } else {
        next.report(this);
      }
    }
    return total;
  }

  @Override
  public void own(long bytes) {
    total += bytes;
  }

  @Override
  public boolean shared(Object storage, long bytes) {
    boolean isNew = seen.add(storage);
    total += isNew ? bytes : 0;
    return isNew;
  }

  @Override
  public void reference(@Nullable Object value) {
    if (value instanceof Marked marked) {
      if (marked.mark != number && marked.mark != Marked.PERMANENT) {
        marked.mark = number;
        if (marked instanceof Str text) {
          text.report(this);
        } else if (entersScripts || !(marked instanceof Namespace)) {
          push(marked);
        }
      }
    } else if (value instanceof Number) {
      total += value instanceof BigDecimal decimal ? Cost.of(decimal) : 0;
    } else if (value != null && value != Nil.NIL && !(value instanceof Boolean)) {
      referenceUnmarked(value);
    }
  }

  private void referenceUnmarked(Object value) {
    if (value instanceof HeapValue holder && seen.add(value)) {
      push(holder);
    } else if (value instanceof Object[] values
        && shared(values, (long) Cost.SLOT * values.length)) {
      references(values);
    } else if (value instanceof ScriptError caught && shared(caught, Cost.of(caught))) {
      own(caught.getCause() == null ? 0 : Cost.JAVA_EXCEPTION);
      reference(caught.payload());
      reference(caught.hintSubject());
    }
  }

  private void push(HeapValue value) {
    if (count == unvisited.length) {
      unvisited = Arrays.copyOf(unvisited, 2 * count);
    }
    unvisited[count++] = value;
  }
}
