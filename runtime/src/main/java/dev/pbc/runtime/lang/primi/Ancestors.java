package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Table;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.Set;

/** The arrays that a recursive walk is inside of. Meeting one of them again means a cycle. */
final class Ancestors {
  private final Run run;
  private final Set<Table> open = new ObjectOpenHashSet<>(4);
  private int depth;

  Ancestors(Run run) {
    this.run = run;
  }

  /** Goes into an array, unless the walk is inside it already; tells whether it did. */
  boolean enter(Table array) {
    run.descend(depth + 1);
    if (!open.add(array)) {
      return false;
    }
    depth++;
    return true;
  }

  /** Goes into an array for an operation that has no result on a cycle. */
  void enterAcyclic(Table array, String verb) {
    if (!enter(array)) {
      throw cycle(verb);
    }
  }

  void leave(Table array) {
    open.remove(array);
    depth--;
  }

  static ScriptError cycle(String verb) {
    return new ScriptError("Cannot " + verb + " an array that contains itself");
  }
}
