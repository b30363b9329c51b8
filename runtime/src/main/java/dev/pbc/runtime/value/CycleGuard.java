package dev.pbc.runtime.value;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The containers that a recursive walk is inside of. Meeting one again reveals a cycle. */
public final class CycleGuard {
  /** Most data is shallower than this, and needs no hash set. */
  private static final int SHALLOW = 8;

  private final @Nullable Object[] outermost = new Object[SHALLOW];
  private @Nullable Set<Object> deeper;
  private int depth;

  /** Goes into a container. Returns false, and does not go in, if the walk is already inside it. */
  public boolean enter(Object value) {
    Object container = Container.identityOf(value);
    for (int level = 0; level < Math.min(depth, SHALLOW); level++) {
      if (outermost[level] == container) {
        return false;
      }
    }
    if (depth < SHALLOW) {
      outermost[depth] = container;
    } else if (!deeper().add(container)) {
      return false;
    }
    depth++;
    return true;
  }

  /** Like {@link #enter}, but first charges for going one level deeper, and checks the depth. */
  public boolean descend(Run run, Object container) {
    run.descend(depth + 1);
    return enter(container);
  }

  /** How many containers the walk is inside of. */
  public int depth() {
    return depth;
  }

  /** Comes out of the container that was entered last. */
  public void leave(Object container) {
    if (--depth >= SHALLOW) {
      deeper().remove(Container.identityOf(container));
    }
  }

  private Set<Object> deeper() {
    if (deeper == null) {
      deeper = Collections.newSetFromMap(new IdentityHashMap<>());
    }
    return deeper;
  }
}
