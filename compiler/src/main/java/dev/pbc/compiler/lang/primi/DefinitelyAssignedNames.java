package dev.pbc.compiler.lang.primi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Which names have been assigned on every path to the code being lowered. It follows one function
 * in the order of evaluation, and forgets what was assigned in code that may be skipped.
 */
public final class DefinitelyAssignedNames {
  private final Set<String> certain = new HashSet<>();

  /** The same names in the order of their assignment, so that the latest can be forgotten. */
  private final List<String> trail = new ArrayList<>();

  private int assignmentCount;

  public void add(String name) {
    assignmentCount++;
    if (certain.add(name)) {
      trail.add(name);
    }
  }

  public boolean contains(String name) {
    return certain.contains(name);
  }

  /** How many assignments have been seen, certain or not. */
  int assignmentCount() {
    return assignmentCount;
  }

  /** The present state, for {@link #rollBack}. */
  int mark() {
    return trail.size();
  }

  /** Forgets the names assigned since a mark, and gives them. */
  Set<String> rollBack(int mark) {
    Set<String> forgotten = new HashSet<>();
    while (trail.size() > mark) {
      String name = trail.remove(trail.size() - 1);
      certain.remove(name);
      forgotten.add(name);
    }
    return forgotten;
  }

  /** Exactly one of the blocks has run, so a name is assigned only if all of them assigned it. */
  void join(List<Set<String>> outcomes) {
    if (outcomes.isEmpty()) {
      return;
    }
    Set<String> common = outcomes.get(0);
    for (Set<String> outcome : outcomes.subList(1, outcomes.size())) {
      common.retainAll(outcome);
    }
    for (String name : common) {
      add(name);
    }
  }
}
