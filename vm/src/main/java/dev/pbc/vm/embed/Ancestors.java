package dev.pbc.vm.embed;

import dev.pbc.runtime.value.Run;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The containers that a copy is inside of, to find one that contains itself. */
final class Ancestors {
  /** Shallow data is the rule, and pays for no set. A cycle gets deeper than this. */
  private static final int UNWATCHED_DEPTH = 8;

  private @Nullable Set<Object> open;
  private int depth;

  /** Steps into a container; returns false if the copy is inside it already. */
  boolean enter(Run run, Object container) {
    run.descend(++depth);
    if (depth <= UNWATCHED_DEPTH) {
      return true;
    }
    if (open == null) {
      open = Collections.newSetFromMap(new IdentityHashMap<>());
    }
    return open.add(container);
  }

  void leave(Object container) {
    if (depth-- > UNWATCHED_DEPTH && open != null) {
      open.remove(container);
    }
  }
}
