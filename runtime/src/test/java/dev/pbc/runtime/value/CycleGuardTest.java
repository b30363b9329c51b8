package dev.pbc.runtime.value;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CycleGuardTest {
  @Test
  void findsAnAncestorAtAnyDepthUntilItIsLeft() {
    CycleGuard guard = new CycleGuard();
    // These are all equal, but no two are the same object.
    List<Object> path = Stream.<Object>generate(ArrayList::new).limit(20).toList();
    path.forEach(container -> assertTrue(guard.enter(container)));
    for (int depth = path.size() - 1; depth >= 0; depth--) {
      path.subList(0, depth + 1).forEach(ancestor -> assertFalse(guard.enter(ancestor)));
      guard.leave(path.get(depth));
      assertTrue(guard.enter(path.get(depth)));
      guard.leave(path.get(depth));
    }
  }
}
