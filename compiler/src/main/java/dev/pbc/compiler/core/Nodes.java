package dev.pbc.compiler.core;

import dev.pbc.runtime.bytecode.Opcode;
import java.util.List;

/** Shorthands for the shapes that several front ends build. */
public final class Nodes {
  private Nodes() {}

  public static Node block(Node... nodes) {
    return new Node.Block(List.of(nodes));
  }

  public static Node choose(Node condition, Node then, Node otherwise, int at) {
    return new Node.If(List.of(new Node.Arm(condition, then, at)), otherwise);
  }

  public static Node call(Node callee, List<Node> arguments, int at) {
    return new Node.Call(callee, arguments, List.of(), at);
  }

  public static Node callBuiltin(String name, int at, Node... arguments) {
    return call(new Node.Builtin(name, at), List.of(arguments), at);
  }

  public static Node operation(Opcode opcode, int at, Node... operands) {
    return new Node.Operation(opcode, List.of(operands), at);
  }

  /** A loop that tests first. Leaving {@code exit} breaks, and leaving {@code next} continues. */
  public static Node whileLoop(Node condition, Node body, Label exit, Label next, int at) {
    Node test = choose(condition, Node.NIL, new Node.Exit(exit, Node.NIL), at);
    return new Node.Labeled(exit, new Node.Loop(block(test, new Node.Labeled(next, body)), at));
  }

  /**
   * A loop over items in which each iteration has a fresh variable. Only a closure can tell the
   * difference, so a variable that is not {@code captured} is simply overwritten.
   */
  public static Node forEachFresh(
      Node items, Variable variable, boolean captured, Node body, int at) {
    Variable item = captured ? Variable.local("") : variable;
    Node each = captured ? new Node.Let(variable, new Node.Load(item, at), body) : body;
    return new Node.Scope(List.of(item), new Node.ForEach(items, item, null, each, at));
  }

  /**
   * Evaluates a value once. {@code user} gets a node that stands for the value, and may use it
   * several times.
   */
  public static Node once(Node value, int at, java.util.function.UnaryOperator<Node> user) {
    if (value instanceof Node.Constant) {
      return user.apply(value);
    }
    Variable temporary = Variable.temporary();
    return new Node.Let(temporary, value, user.apply(new Node.Load(temporary, at)));
  }
}
