package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.lang.primi.DialectRuntime;
import dev.pbc.runtime.value.Str;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Picks the cheapest way to build an array: as a list, from known keys, or by a helper. */
final class ArrayLiteral {
  private final List<@Nullable Node> keys = new ArrayList<>();
  private final List<Node> values = new ArrayList<>();
  private final int at;
  private boolean hasKeys;

  ArrayLiteral(int at) {
    this.at = at;
  }

  void add(@Nullable Node key, Node value) {
    keys.add(key);
    values.add(value);
    hasKeys |= key != null;
  }

  Node toNode() {
    if (!hasKeys) {
      return new Node.Operation(Opcode.MAKE_ARRAY, values, at);
    }
    List<Object> known = knownKeys();
    return known == null ? helperCall() : new Node.Table(known, values, at);
  }

  /** The key of each item, if all are distinct constants that need no conversion; else null. */
  private @Nullable List<Object> knownKeys() {
    Set<Object> known = new LinkedHashSet<>();
    long counter = 0;
    for (Node node : keys) {
      Object key = node == null ? (Object) counter : constantKey(node);
      if (key == null || key.equals(Long.MAX_VALUE) || !known.add(key)) {
        return null;
      }
      if (key instanceof Long integer) {
        counter = integer + 1;
      }
    }
    return new ArrayList<>(known);
  }

  private static @Nullable Object constantKey(Node node) {
    if (!(node instanceof Node.Constant constant)) {
      return null;
    }
    if (constant.value() instanceof String text) {
      return text.isEmpty() || !Str.mayStartInteger(text.charAt(0)) ? text : null;
    }
    return constant.value() instanceof Long ? constant.value() : null;
  }

  private Node helperCall() {
    List<Node> arguments = new ArrayList<>();
    for (int item = 0; item < keys.size(); item++) {
      Node key = keys.get(item);
      arguments.add(key == null ? new Node.Builtin(DialectRuntime.NO_KEY, at) : key);
      arguments.add(values.get(item));
    }
    return Nodes.call(new Node.Builtin(DialectRuntime.MAKE_ARRAY, at), arguments, at);
  }
}
