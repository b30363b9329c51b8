package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import org.jspecify.annotations.Nullable;

/** A script variable as one function sees it. */
final class PhpVariable {
  final Variable variable;

  /**
   * Set only if a closure both captures this variable by reference and unsets it. The machine
   * cannot unset a capture. So the name means the variable {@code shared} while the flag {@code
   * attached} is true, and the closure's own variable after that.
   */
  private @Nullable Link link;

  /** How many stores and unsets of it have been lowered. */
  int assignments;

  /** When the function last wrote into an array held here, by its scope's clock; 0 for never. */
  int lastArrayWrite;

  private record Link(PhpVariable shared, Variable attached) {}

  PhpVariable(Variable variable) {
    this.variable = variable;
  }

  void attachTo(PhpVariable shared, Variable attached) {
    link = new Link(shared, attached);
  }

  /** Whether it is an ordinary variable, without a link. */
  boolean isPlain() {
    return link == null;
  }

  /**
   * Returns this variable as a closure sees it that captures it by reference. A later unset in this
   * function must not affect the closure. So the closure gets its own copies of the flags, which
   * are added to {@code copies}.
   */
  PhpVariable capture(Temporaries copies, int at) {
    assignments++;
    PhpVariable captured = new PhpVariable(variable);
    if (link != null) {
      Variable attached = Variable.local("%attached");
      copies.declare(attached, new Node.Load(link.attached, at));
      captured.attachTo(link.shared.capture(copies, at), attached);
    }
    return captured;
  }

  Node load(int at) {
    Node own = new Node.Load(variable, at);
    return link == null ? own : whileAttached(link, link.shared.load(at), own);
  }

  Node isSet() {
    Node own = new Node.IsSet(variable);
    return link == null ? own : whileAttached(link, link.shared.isSet(), own);
  }

  Node store(Node value) {
    assignments++;
    Link current = link;
    if (current == null) {
      return new Node.Store(variable, value);
    }
    return Nodes.once(
        value,
        0,
        stored ->
            whileAttached(current, current.shared.store(stored), new Node.Store(variable, stored)));
  }

  Node unset() {
    assignments++;
    Node reset = new Node.Reset(variable);
    return link == null ? reset : Nodes.block(new Node.Store(link.attached, Node.FALSE), reset);
  }

  private static Node whileAttached(Link link, Node shared, Node own) {
    return Nodes.choose(new Node.Load(link.attached, 0), shared, own, 0);
  }
}
