package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import org.jspecify.annotations.Nullable;

/** A script variable as one function sees it. */
final class PhpVariable {
  final Variable variable;

  /**
   * Only for a variable that a closure captures by reference and also unsets, which the machine
   * cannot do to a capture: it means {@code shared} while {@code attached} holds true, and its own
   * variable from then on.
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

  /** Whether the variable is all there is to it. */
  boolean isPlain() {
    return link == null;
  }

  /**
   * The binding for a closure that captures this one by reference. It must not follow a later unset
   * on this side, so it gets copies of the flags, which are added to {@code copies}.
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
