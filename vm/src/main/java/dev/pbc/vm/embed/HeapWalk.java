package dev.pbc.vm.embed;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.HeapValue;
import dev.pbc.runtime.value.Namespace;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Walks the values that are reachable from a root, and adds up their memory. It uses a work list
 * instead of recursion, so any depth is safe.
 */
final class HeapWalk implements HeapValue.Visitor {
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final ArrayDeque<HeapValue> unvisited = new ArrayDeque<>();
  private final boolean entersScripts;
  private long total;

  private HeapWalk(boolean entersScripts) {
    this.entersScripts = entersScripts;
  }

  /** Returns the size of everything that can be reached from the root. */
  static long of(HeapValue root) {
    return new HeapWalk(true).count(root);
  }

  /** Returns the size of what a function has captured, leaving out the globals of its script. */
  static long ofCaptures(Callable function) {
    return new HeapWalk(false).count(function);
  }

  private long count(HeapValue root) {
    reference(root);
    while (!unvisited.isEmpty()) {
      unvisited.pop().report(this);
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
    if (value instanceof BigDecimal decimal) {
      shared(decimal, Cost.of(decimal));
    } else if (value == null || value instanceof Number) {
      return;
    } else if (value instanceof HeapValue holder) {
      if ((entersScripts || !(value instanceof Namespace)) && seen.add(value)) {
        unvisited.push(holder);
      }
    } else if (value instanceof ScriptError caught && shared(caught, Cost.of(caught))) {
      own(caught.getCause() == null ? 0 : Cost.JAVA_EXCEPTION);
      reference(caught.payload());
      reference(caught.hintSubject());
    }
  }
}
