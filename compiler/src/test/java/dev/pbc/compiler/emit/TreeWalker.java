package dev.pbc.compiler.emit;

import dev.pbc.compiler.core.Label;
import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.core.Variable;
import dev.pbc.compiler.emit.ToyWorld.Box;
import dev.pbc.compiler.emit.ToyWorld.Fault;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.value.Nil;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the nodes of {@link RandomTrees} in the plainest way: every variable is a shared box. */
final class TreeWalker {
  /** An exit on its way to a label, or to the caller if that is null. */
  @SuppressWarnings("serial") // It never leaves the test.
  private static final class Leaving extends RuntimeException {
    final @Nullable Label label;
    final Object value;

    Leaving(@Nullable Label label, Object value) {
      super(null, null, false, false);
      this.label = label;
      this.value = value;
    }
  }

  private final ToyWorld world;
  private final IdentityHashMap<Variable, Box> boxes;

  private TreeWalker(ToyWorld world, IdentityHashMap<Variable, Box> visible) {
    this.world = world;
    this.boxes = new IdentityHashMap<>(visible);
  }

  static List<String> run(Unit unit) {
    ToyWorld world = new ToyWorld();
    return world.eventsOf(new TreeWalker(world, new IdentityHashMap<>()).closure(unit.main()));
  }

  private ToyWorld.Routine closure(Node.Function function) {
    IdentityHashMap<Variable, Box> visible = new IdentityHashMap<>(boxes);
    return argument -> {
      TreeWalker call = new TreeWalker(world, visible);
      function.parameters().forEach(parameter -> call.boxes.put(parameter, new Box(argument)));
      return call.labeled(null, function.body());
    };
  }

  private Object value(Node node) {
    if (node instanceof Node.Constant constant) {
      return constant.value();
    } else if (node instanceof Node.Builtin builtin) {
      return world.builtin(builtin.name());
    } else if (node instanceof Node.Load load) {
      Position at = Trees.SOURCE.position(load.at());
      return ToyWorld.read(box(load.variable()), at.line(), at.column());
    } else if (node instanceof Node.Store store) {
      Object value = value(store.value());
      box(store.variable()).value = value;
      return value;
    } else if (node instanceof Node.IsSet test) {
      return box(test.variable()).value != null;
    } else if (node instanceof Node.Reset reset) {
      boxes.put(reset.variable(), new Box(null));
      return Nil.NIL;
    } else if (node instanceof Node.Scope scope) {
      scope.variables().forEach(variable -> boxes.put(variable, new Box(null)));
      return value(scope.body());
    } else if (node instanceof Node.Let let) {
      boxes.put(let.variable(), new Box(value(let.value())));
      return value(let.body());
    } else if (node instanceof Node.Binary sum) {
      return ToyWorld.add(value(sum.left()), value(sum.right()));
    } else if (node instanceof Node.Unary not) {
      return ToyWorld.not(value(not.operand()));
    } else if (node instanceof Node.Function function) {
      return closure(function);
    } else if (node instanceof Node.Call call) {
      Object callee = value(call.callee());
      return ToyWorld.call(
          callee, call.arguments().isEmpty() ? null : value(call.arguments().get(0)));
    }
    return control(node);
  }

  private Object control(Node node) {
    if (node instanceof Node.Block block) {
      Object last = Nil.NIL;
      for (Node child : block.nodes()) {
        last = value(child);
      }
      return last;
    } else if (node instanceof Node.If choice) {
      for (Node.Arm arm : choice.arms()) {
        if (holds(arm.condition(), arm.at())) {
          return value(arm.result());
        }
      }
      return value(choice.otherwise());
    } else if (node instanceof Node.And and) {
      return holds(and.left(), and.at()) && holds(and.right(), and.at());
    } else if (node instanceof Node.Or or) {
      return holds(or.left(), or.at()) || holds(or.right(), or.at());
    } else if (node instanceof Node.Loop loop) {
      while (true) {
        value(loop.body());
      }
    } else if (node instanceof Node.ForEach each) {
      return forEach(each);
    } else if (node instanceof Node.Labeled labeled) {
      return labeled(labeled.label(), labeled.body());
    } else if (node instanceof Node.Exit exit) {
      throw new Leaving(exit.label(), value(exit.value()));
    } else if (node instanceof Node.Return result) {
      throw new Leaving(null, value(result.value()));
    } else if (node instanceof Node.TailCall tail) {
      throw new Leaving(null, value(tail.call()));
    } else if (node instanceof Node.Try attempt) {
      return attempt(attempt);
    } else if (node instanceof Node.Finally guarded) {
      return guarded(guarded);
    }
    throw ToyWorld.rethrown(value(((Node.Rethrow) node).error()));
  }

  private Object forEach(Node.ForEach each) {
    value(each.items());
    for (long item = 0; item < 2; item++) {
      box(each.item()).value = item;
      if (each.key() != null) {
        box(each.key()).value = item + 10;
      }
      value(each.body());
    }
    return Nil.NIL;
  }

  private Object labeled(@Nullable Label label, Node body) {
    try {
      return value(body);
    } catch (Leaving leaving) {
      if (leaving.label != label) {
        throw leaving;
      }
      return leaving.value;
    }
  }

  private Object attempt(Node.Try attempt) {
    try {
      return value(attempt.body());
    } catch (Fault fault) {
      boxes.put(attempt.error(), new Box(fault));
      return value(attempt.handler());
    }
  }

  private Object guarded(Node.Finally guarded) {
    Object value;
    try {
      value = value(guarded.body());
    } catch (Fault | Leaving wayOut) {
      value(guarded.finalizer());
      throw wayOut;
    }
    value(guarded.finalizer());
    return value;
  }

  private boolean holds(Node condition, int offset) {
    Position at = Trees.SOURCE.position(offset);
    return ToyWorld.truth(value(condition), at.line(), at.column());
  }

  private Box box(Variable variable) {
    return variable.isGlobal() ? world.global : boxes.get(variable);
  }
}
