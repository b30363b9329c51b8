package dev.pbc.compiler.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The nested scopes that are open while a front end lowers, and what each knows of its names.
 * Finding a name takes constant time at any depth.
 *
 * @param <T> what the front end keeps for each name
 */
public class ScopeStack<T> {
  /**
   * One name in one scope.
   *
   * @param depth how many scopes were open; 0 is outside them all
   * @param function how many of those were functions
   * @param shadowed the entry of the same name that this one hides
   */
  public record Entry<T>(
      String name, T meaning, int depth, int function, @Nullable Entry<T> shadowed) {}

  private final Map<String, Entry<T>> innermost = new HashMap<>();

  /** The entries of all open scopes, outermost first. */
  private final List<Entry<T>> entries = new ArrayList<>();

  private int depth;
  private int function;

  public final void open() {
    depth++;
  }

  public final void close() {
    depth--;
    while (!entries.isEmpty() && entries.get(entries.size() - 1).depth() > depth) {
      Entry<T> entry = entries.remove(entries.size() - 1);
      if (entry.shadowed() == null) {
        innermost.remove(entry.name());
      } else {
        innermost.put(entry.name(), entry.shadowed());
      }
    }
  }

  public final void openFunction() {
    function++;
    open();
  }

  public final void closeFunction() {
    close();
    function--;
  }

  public final boolean atTopLevel() {
    return depth == 0;
  }

  public final boolean inFunction() {
    return function > 0;
  }

  /** Adds a name to the innermost scope. It hides any earlier one, even in the same scope. */
  public final void add(String name, T meaning) {
    Entry<T> entry = new Entry<>(name, meaning, depth, function, innermost.get(name));
    innermost.put(name, entry);
    entries.add(entry);
  }

  /** The innermost entry for a name, or null. */
  public final @Nullable Entry<T> find(String name) {
    return innermost.get(name);
  }

  public final boolean innermostHas(String name) {
    Entry<T> entry = find(name);
    return entry != null && entry.depth() == depth;
  }

  /** Whether an entry belongs to a function around the innermost one. */
  public final boolean isOfOuterFunction(Entry<T> entry) {
    return entry.function() < function;
  }
}
