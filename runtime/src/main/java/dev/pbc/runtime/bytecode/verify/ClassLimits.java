package dev.pbc.runtime.bytecode.verify;

import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.Quoting;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Limits a program's classes so that they are cheap to load. Each class repeats its ancestors'
 * fields, so a small file could otherwise demand a vast amount of work. The classes must be added
 * in the program's order.
 */
public final class ClassLimits {
  /** The longest chain of inheritance among a program's classes. */
  public static final int MAX_INHERITANCE_DEPTH = 1_000;

  /** The most fields in a program. An inherited field counts again for every subclass. */
  public static final int MAX_FLATTENED_FIELDS = 1_000_000;

  private record Lineage(int depth, long fields) {}

  private final Map<String, Lineage> lineages = new HashMap<>();
  private long flattenedFields;

  /** Counts the next class, and describes the limit that it breaks, if any. */
  public @Nullable String add(ClassDefinition definition) {
    Lineage parent = lineages.getOrDefault(definition.parent(), new Lineage(0, 0));
    long fields = parent.fields + definition.fields().size();
    lineages.put(definition.name(), new Lineage(parent.depth + 1, fields));
    flattenedFields += fields;
    String subject = "class " + Quoting.brief(definition.name());
    if (parent.depth >= MAX_INHERITANCE_DEPTH) {
      return subject + " inherits too deeply: the limit is " + MAX_INHERITANCE_DEPTH + " levels";
    }
    if (flattenedFields > MAX_FLATTENED_FIELDS) {
      return subject
          + " has too many fields: the limit is "
          + MAX_FLATTENED_FIELDS
          + " in all classes together, inherited ones included";
    }
    return null;
  }
}
