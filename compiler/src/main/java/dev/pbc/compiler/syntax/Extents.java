package dev.pbc.compiler.syntax;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where each construct of a script starts and ends. A parser records it only for checking, so that
 * the trees need not carry it.
 */
public final class Extents {
  /** Two offsets: that of the first char, and the one after the last. */
  public record Span(int start, int end) {}

  private final Scanner scanner;
  private final IdentityHashMap<Object, Span> byNode = new IdentityHashMap<>();

  /** By the offset at which the failure of a construct is reported. */
  private final Map<Integer, Span> byAnchor = new HashMap<>();

  Extents(Scanner scanner) {
    this.scanner = scanner;
  }

  /** A node keeps its first span, which leaves out any parentheses that have no node. */
  void add(Object node, int start, int end) {
    byNode.putIfAbsent(node, new Span(start, end));
  }

  void anchor(int at, int start, int end) {
    byAnchor.put(at, new Span(start, end));
  }

  /** The span of a node, or else that of the construct at an offset. */
  public Span of(Object node, int fallback) {
    Span span = byNode.get(node);
    return span != null ? span : around(fallback);
  }

  public @Nullable Span of(Object node) {
    return byNode.get(node);
  }

  /** The construct whose failure is reported at an offset. */
  public Span around(int at) {
    Span span = byAnchor.get(at);
    return span != null ? span : tokenAt(at);
  }

  public Span tokenAt(int at) {
    return scanner.spanAt(at);
  }
}
