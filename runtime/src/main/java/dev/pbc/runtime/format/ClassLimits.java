package dev.pbc.runtime.format;

import dev.pbc.runtime.bytecode.ClassDefinition;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps classes cheap to link. A class repeats its ancestors' members, so without these limits a
 * small file could ask for a vast amount of work. Give it a program's classes in order.
 */
public final class ClassLimits {
  /** The most classes of a program in one line of descent. */
  public static final int MAX_INHERITANCE_DEPTH = 1_000;

  /** The most fields and methods in a program, each counted again for every heir of its class. */
  public static final int MAX_FLATTENED_MEMBERS = 1_000_000;

  private record Lineage(int depth, long members) {}

  private final Map<String, Lineage> lineages = new HashMap<>();
  private long flattenedMembers;

  /** Counts the next class, and describes the limit that it breaks, if any. */
  public @Nullable String add(ClassDefinition definition) {
    Lineage parent = lineages.getOrDefault(definition.parent(), new Lineage(0, 0));
    long members = parent.members + definition.fields().size() + definition.methods().size();
    lineages.put(definition.name(), new Lineage(parent.depth + 1, members));
    flattenedMembers += members;
    if (parent.depth >= MAX_INHERITANCE_DEPTH) {
      return "class "
          + Quoting.brief(definition.name())
          + " inherits too deeply: the limit is "
          + MAX_INHERITANCE_DEPTH
          + " levels";
    }
    if (flattenedMembers > MAX_FLATTENED_MEMBERS) {
      return "classes have too many members: the limit is "
          + MAX_FLATTENED_MEMBERS
          + " in all, inherited ones included";
    }
    return null;
  }
}
