package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.value.Nil;
import java.util.ArrayList;
import java.util.List;

/**
 * Lowers {@code variable[key]... = value}. An array is changed in place. A string is a value, so
 * the new string must be stored back where the old one was. Which of the two it is, is known only
 * at run time.
 */
final class ElementWrite {
  /** One key of the path, and how it was written. The constant nil appends. */
  record Step(Node key, PrimiExpr.Subscript written) {
    int at() {
      return written.at();
    }

    Node read(Opcode opcode, Node container) {
      return Nodes.operation(written.opcode(opcode), at(), container, key);
    }

    Node write(Node container, Node value) {
      return key instanceof Node.Constant constant && constant.value() == Nil.NIL
          ? Nodes.operation(Opcode.APPEND, at(), container, value)
          : Nodes.operation(written.opcode(Opcode.SET_INDEX), at(), container, key, value);
    }
  }

  private final Variable variable;
  private final Node root;
  private final List<Step> steps;

  // The temporaries of the write, and the value of each, in the order of evaluation.
  private final List<Variable> temporaries = new ArrayList<>();
  private final List<Node> held = new ArrayList<>();

  /** The steps with their keys in temporaries, once {@link #open} has been called. */
  private final List<Step> path = new ArrayList<>();

  /** The container that each of those steps applies to. */
  private final List<Node> containers = new ArrayList<>();

  /** {@code root} reads the variable. */
  ElementWrite(Variable variable, Node root, List<Step> steps) {
    this.variable = variable;
    this.root = root;
    this.steps = steps;
  }

  /** For a single key, in a write during which nothing else assigns the variable. */
  Node direct(Node value) {
    return new Node.Store(variable, steps.get(0).write(root, value));
  }

  /** Lowers a write along any path. */
  Node stepwise(Node value) {
    open();
    return withTemporaries(storeBack(value));
  }

  /**
   * Lowers a compound assignment, which gives the value stored.
   *
   * @param isDirect whether the write is one that {@link #direct} could make
   */
  Node update(BinaryOperator operator, Node operand, boolean isDirect, int at) {
    open();
    Step step = path.get(path.size() - 1);
    Node container = containers.get(path.size() - 1);
    Node value =
        hold(new Node.Binary(operator, step.read(Opcode.GET_INDEX, container), operand, at), at);
    Node write =
        isDirect ? new Node.Store(variable, step.write(container, value)) : storeBack(value);
    return withTemporaries(Nodes.block(write, value));
  }

  /**
   * Evaluates all keys before it follows the path, so that no script code sees a write half done.
   */
  private void open() {
    containers.add(hold(root, steps.get(steps.size() - 1).at()));
    for (Step step : steps) {
      path.add(new Step(hold(step.key(), step.at()), step.written()));
    }
    for (int level = 0; level < path.size() - 1; level++) {
      Step step = path.get(level);
      containers.add(hold(step.read(Opcode.OPEN_INDEX, containers.get(level)), step.at()));
    }
  }

  /** Writes the innermost container. The others are stored back only if that was replaced. */
  private Node storeBack(Node value) {
    int last = path.size() - 1;
    int at = path.get(last).at();
    Node changed = hold(path.get(last).write(containers.get(last), value), at);
    Node replacement = changed;
    for (int level = last - 1; level >= 0; level--) {
      replacement = path.get(level).write(containers.get(level), replacement);
    }
    Node inPlace = new Node.Binary(BinaryOperator.IDENTICAL, changed, containers.get(last), at);
    return Nodes.choose(inPlace, Node.NIL, new Node.Store(variable, replacement), at);
  }

  /** Evaluates a node into a temporary, and returns a node that reads it any number of times. */
  private Node hold(Node node, int at) {
    if (node instanceof Node.Constant) {
      return node;
    }
    Variable temporary = Variable.temporary();
    temporaries.add(temporary);
    held.add(node);
    return new Node.Load(temporary, at);
  }

  private Node withTemporaries(Node body) {
    Node whole = body;
    for (int index = held.size() - 1; index >= 0; index--) {
      whole = new Node.Let(temporaries.get(index), held.get(index), whole);
    }
    return whole;
  }
}
