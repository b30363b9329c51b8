package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.Opcode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The target of an assignment, such as {@code $a->b[1][2]}. It has a base, which is a variable, a
 * property or a temporary value, followed by subscripts into the arrays held there. A write opens
 * each array on the way down. It stores each back on the way up, because any of them may have been
 * replaced by a copy.
 *
 * <p>The constructor evaluates the subscripts. The path itself is followed only by {@link #open},
 * after the right side of the assignment has run.
 */
final class AssignmentTarget {
  /** {@code ->name} if it has a name, else {@code [key]} or, without a key, {@code []}. */
  private record Suffix(@Nullable String name, @Nullable Node key, int at) {}

  /**
   * A subscript that is a variable, with the number of assignments to that variable that had been
   * lowered when it was read.
   */
  private record VariableKey(Node held, PhpVariable binding, int assignments) {}

  private final Aliasing aliasing;
  private final FunctionScope scope;
  private final List<VariableKey> variableKeys = new ArrayList<>();
  private final List<Suffix> suffixes = new ArrayList<>();
  private final PhpExpr.@Nullable Var variable;

  /** The value that the path starts from, read afresh if it is a variable. */
  private final Node root;

  /** Where the subscripts after the last property start; 0 if there is no property. */
  private int firstSubscript;

  // What opening finds: the object with the last property, and the array under each subscript.
  private Node object = Node.NIL;
  private final List<Node> containers = new ArrayList<>();

  AssignmentTarget(PhpLowering lowering, PhpExpr target, Temporaries temporaries) {
    this.aliasing = lowering.aliasing;
    this.scope = lowering.scope();
    Deque<PhpExpr> path = new ArrayDeque<>();
    PhpExpr start = target;
    while (start instanceof PhpExpr.Index || start instanceof PhpExpr.Property) {
      path.push(start);
      start =
          start instanceof PhpExpr.Index index
              ? index.container()
              : ((PhpExpr.Property) start).object();
    }
    if (start instanceof PhpExpr.Var named) {
      variable = named;
      root = scope.load(named);
      if (named.isThis() && path.isEmpty()) {
        lowering.diagnostics.report(named.at(), "Cannot re-assign $this");
      }
    } else {
      variable = null;
      root =
          path.peek() instanceof PhpExpr.Index first
              ? temporaries.hold(aliasing.stored(start, first.at()), first.at())
              : temporaries.hold(lowering.value(start), ((PhpExpr.Property) path.getFirst()).at());
    }
    for (PhpExpr step : path) {
      if (step instanceof PhpExpr.Index index) {
        Node key =
            index.key() == null ? null : temporaries.hold(lowering.value(index.key()), index.at());
        suffixes.add(new Suffix(null, key, index.at()));
        if (key != null && index.key() instanceof PhpExpr.Var named && isSafeToReadLate(named)) {
          PhpVariable binding = scope.binding(named.name());
          variableKeys.add(new VariableKey(key, binding, binding.assignments));
        }
      } else if (step instanceof PhpExpr.Property property) {
        suffixes.add(new Suffix(property.name(), null, property.at()));
        firstSubscript = suffixes.size();
      }
    }
  }

  /** Whether an expression is a variable that is set, and that only this function can change. */
  boolean isSafeToReadLate(PhpExpr value) {
    return value instanceof PhpExpr.Var named
        && scope.isCertain(named.name())
        && aliasing.isPrivate(named.name());
  }

  /** Where a {@code []} stands in the path; -1 if nowhere. */
  int appendAt() {
    for (Suffix suffix : suffixes) {
      if (suffix.name == null && suffix.key == null) {
        return suffix.at;
      }
    }
    return -1;
  }

  /** The target's value, or nil if anything on the way is missing. The target need not be open. */
  Node peek() {
    return follow(suffixes.size(), true);
  }

  private Node follow(int suffixCount, boolean lenient) {
    Node value = lenient && variable != null ? scope.peek(variable) : root;
    for (Suffix suffix : suffixes.subList(0, suffixCount)) {
      value =
          lenient
              ? read(value, suffix, Opcode.PEEK_FIELD, Opcode.PEEK_INDEX)
              : read(value, suffix, Opcode.GET_FIELD, Opcode.GET_INDEX);
    }
    return value;
  }

  private static Node read(Node holder, Suffix suffix, Opcode ofField, Opcode ofIndex) {
    if (suffix.name != null) {
      return new Node.Member(ofField, suffix.name, List.of(holder), suffix.at);
    }
    return suffix.key == null ? Node.NIL : Nodes.operation(ofIndex, suffix.at, holder, suffix.key);
  }

  /** Follows the path as far as the target's container. */
  void open(Temporaries temporaries) {
    for (VariableKey key : variableKeys) {
      if (key.binding.assignments == key.assignments) {
        temporaries.release(key.held);
      }
    }
    if (firstSubscript > 0) {
      Node holder = follow(firstSubscript - 1, false);
      object =
          firstSubscript == 1
              ? holder
              : temporaries.hold(holder, suffixes.get(firstSubscript - 1).at);
    }
    for (int index = firstSubscript; index < suffixes.size(); index++) {
      Node container = before(index, Opcode.OPEN_FIELD, Opcode.OPEN_INDEX);
      // Nothing runs between opening and writing that could change a variable.
      containers.add(
          container instanceof Node.Load
              ? container
              : temporaries.hold(container, suffixes.get(index).at));
    }
  }

  /** The value that this suffix applies to. All earlier suffixes must have been opened. */
  private Node before(int index, Opcode ofField, Opcode ofIndex) {
    if (index == 0) {
      return variable != null && ofIndex == Opcode.OPEN_INDEX ? scope.peek(variable) : root;
    }
    Node holder = index == firstSubscript ? object : containers.get(index - 1 - firstSubscript);
    return read(holder, suffixes.get(index - 1), ofField, ofIndex);
  }

  /** The value of an open target, for a compound assignment. */
  Node current() {
    return before(suffixes.size(), Opcode.GET_FIELD, Opcode.GET_INDEX);
  }

  /** The value of an open target, for writing into. It is nil if there is none. */
  Node currentToChange() {
    noteArrayWrite();
    return before(suffixes.size(), Opcode.OPEN_FIELD, Opcode.OPEN_INDEX);
  }

  /** Whether {@link #write} gives the value written. */
  boolean isVariable() {
    return suffixes.isEmpty();
  }

  /** Stores into an open target. */
  Node write(Node value) {
    return writeBack(suffixes.size(), value);
  }

  /** Stores the value that the suffix with this index applies to, and so on up to the base. */
  private Node writeBack(int suffixIndex, Node value) {
    Node changed = value;
    for (int index = suffixIndex - 1; index >= firstSubscript; index--) {
      Suffix suffix = suffixes.get(index);
      changed = setElement(containers.get(index - firstSubscript), suffix.key, changed, suffix.at);
    }
    if (suffixes.size() > firstSubscript) {
      noteArrayWrite();
    }
    if (firstSubscript > 0) {
      Suffix property = suffixes.get(firstSubscript - 1);
      return new Node.Member(
          Opcode.SET_FIELD,
          Objects.requireNonNull(property.name),
          List.of(object, changed),
          property.at);
    }
    return variable == null || variable.isThis()
        ? changed
        : scope.binding(variable.name()).store(changed);
  }

  private void noteArrayWrite() {
    int time = scope.tick();
    if (firstSubscript == 0 && variable != null && !variable.isThis()) {
      scope.binding(variable.name()).lastArrayWrite = time;
      scope.lastLocalWrite = time;
    }
  }

  static Node setElement(Node container, @Nullable Node key, Node value, int at) {
    return key == null
        ? Nodes.operation(Opcode.APPEND, at, container, value)
        : Nodes.operation(Opcode.SET_INDEX, at, container, key, value);
  }

  /** Removes what is here, and creates nothing on the way. The path has no {@code []}. */
  Node remove() {
    if (suffixes.isEmpty()) {
      return scope.binding(Objects.requireNonNull(variable).name()).unset();
    }
    int lastIndex = suffixes.size() - 1;
    Suffix last = suffixes.get(lastIndex);
    Node holder = holderToUnsetIn(last.at);
    if (last.name != null) {
      return new Node.Member(Opcode.REMOVE_FIELD, last.name, List.of(holder), last.at);
    }
    Temporaries opened = new Temporaries();
    open(opened);
    Node container = containers.get(containers.size() - 1);
    Node without =
        Nodes.operation(Opcode.REMOVE_INDEX, last.at, container, Objects.requireNonNull(last.key));
    Node removal = opened.around(writeBack(lastIndex, without));
    return Nodes.choose(Expressions.isNull(holder, last.at), Node.NIL, removal, last.at);
  }

  /**
   * The value that the last suffix applies to, or nil if anything on the way is missing. Unlike
   * {@link #peek}, it fails at a scalar that is indexed and at an inaccessible property.
   */
  private Node holderToUnsetIn(int at) {
    Node start = follow(0, true);
    if (suffixes.size() == 1) {
      return start;
    }
    Variable reached = Variable.temporary();
    Node load = new Node.Load(reached, at);
    List<Node> steps = new ArrayList<>();
    for (int index = 0; index < suffixes.size() - 1; index++) {
      Suffix suffix = suffixes.get(index);
      Node beforeProperty = new Node.Constant(suffixes.get(index + 1).name != null);
      Node next =
          suffix.key == null
              ? read(load, suffix, Opcode.OPEN_FIELD, Opcode.OPEN_INDEX)
              : Nodes.callBuiltin("%unsetting", suffix.at, load, suffix.key, beforeProperty);
      steps.add(new Node.Store(reached, next));
    }
    return new Node.Let(reached, start, new Node.Block(steps));
  }
}
