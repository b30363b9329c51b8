package dev.pbc.compiler.resolve;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks the core tree. A tree that breaks its own rules is a front end's bug, and is refused. */
public final class Resolver {
  /** How deep a tree may be. The compiler's stack holds this many levels of every pass. */
  public static final int MAX_DEPTH = 500_000;

  /**
   * The most captures in a script. Each is repeated in every function that it passes through, so
   * their number could otherwise grow with the square of the script's length.
   */
  public static final int MAX_CAPTURES = 2_000_000;

  private final Source source;
  private final Resolution resolution = new Resolution();
  private FunctionVariables layout = new FunctionVariables(null);
  private int depth;
  private int captureCount;

  /** The latest position seen, for errors at nodes that have none. */
  private int near;

  private Resolver(Source source) {
    this.source = source;
  }

  /**
   * Resolves the top level and every method.
   *
   * @throws CompileError past {@link #MAX_DEPTH} or {@link #MAX_CAPTURES}
   */
  public static Resolution resolve(Unit unit, Source source) {
    Resolver resolver = new Resolver(source);
    resolver.function(unit.main());
    for (Unit.ClassDeclaration declaration : unit.classes()) {
      for (Unit.MethodDeclaration method : declaration.methods()) {
        resolver.function(method.function());
      }
    }
    return resolver.resolution;
  }

  private void visit(Node node) {
    if (++depth > MAX_DEPTH) {
      throw new CompileError(
          source.position(near),
          "expression is too complex: the limit is " + MAX_DEPTH + " levels",
          "move parts of it into variables");
    }
    if (node instanceof Node.Load load) {
      near = load.at();
      read(load.variable());
    } else if (node instanceof Node.Binary binary) {
      near = binary.at();
      visit(binary.left());
      visit(binary.right());
    } else if (node instanceof Node.Store store) {
      visit(store.value());
      write(store.variable());
    } else if (node instanceof Node.Block block) {
      visitAll(block.nodes());
    } else if (node instanceof Node.Call call) {
      near = call.at();
      visit(call.callee());
      visitAll(call.arguments());
    } else if (node instanceof Node.Operation operation) {
      near = operation.at();
      visitAll(operation.operands());
    } else if (!(node instanceof Node.Constant || node instanceof Node.Builtin)) {
      visitControl(node);
    }
    depth--;
  }

  private void visitControl(Node node) {
    if (node instanceof Node.If choice) {
      choice(choice);
    } else if (node instanceof Node.And and) {
      visit(and.left());
      visitRegion(and.right());
    } else if (node instanceof Node.Or or) {
      visit(or.left());
      visitRegion(or.right());
    } else if (node instanceof Node.Labeled labeled) {
      visitRegion(labeled.body());
    } else if (node instanceof Node.Exit exit) {
      visit(exit.value());
    } else if (node instanceof Node.Return result) {
      visit(result.value());
    } else if (node instanceof Node.Loop loop) {
      loop(null, null, loop.body());
    } else if (node instanceof Node.ForEach each) {
      visit(each.items());
      loop(each.item(), each.key(), each.body());
    } else if (node instanceof Node.Try attempt) {
      visitRegion(attempt.body());
      ControlRegion outer = enterRegion();
      let(attempt.error(), attempt.handler());
      leaveRegion(outer);
    } else if (node instanceof Node.Finally guarded) {
      visitRegion(guarded.body());
      visit(guarded.finalizer());
    } else {
      visitOther(node);
    }
  }

  private void visitOther(Node node) {
    if (node instanceof Node.Let let) {
      visit(let.value());
      let(let.variable(), let.body());
    } else if (node instanceof Node.Scope scope) {
      declareAll(scope.variables());
      visit(scope.body());
      endScopes(scope.variables());
    } else if (node instanceof Node.Function function) {
      function(function);
    } else if (node instanceof Node.IsSet test) {
      read(test.variable());
    } else if (node instanceof Node.Reset reset) {
      reset(reset.variable());
    } else if (node instanceof Node.Unary unary) {
      visit(unary.operand());
    } else if (node instanceof Node.Member member) {
      visitAll(member.operands());
    } else if (node instanceof Node.Table table) {
      visitAll(table.values());
    } else if (node instanceof Node.Selector selector) {
      selector(selector);
    } else if (node instanceof Node.TailCall tail) {
      visit(tail.call());
    } else {
      visit(((Node.Rethrow) node).error());
    }
  }

  private void visitAll(List<Node> nodes) {
    for (Node node : nodes) {
      visit(node);
    }
  }

  private void selector(Node.Selector selector) {
    near = selector.at();
    visit(selector.receiver());
    if (selector instanceof Node.ByType byType) {
      for (Variable candidate : byType.candidates()) {
        read(candidate);
      }
    }
  }

  // Control flow

  private void choice(Node.If choice) {
    ControlRegion outer = null;
    for (Node.Arm arm : choice.arms()) {
      visit(arm.condition());
      if (outer == null) {
        outer = enterRegion(); // Only the first condition is sure to run.
      }
      visitRegion(arm.result());
    }
    visit(choice.otherwise());
    if (outer != null) {
      leaveRegion(outer);
    }
  }

  private void loop(@Nullable Variable item, @Nullable Variable key, Node body) {
    ControlRegion outer = enterRegion();
    layout.loops.add(layout.region);
    if (item != null) {
      write(item);
    }
    if (key != null) {
      write(key);
    }
    visit(body);
    layout.loops.remove(layout.loops.size() - 1);
    leaveRegion(outer);
  }

  private void visitRegion(Node node) {
    ControlRegion outer = enterRegion();
    visit(node);
    leaveRegion(outer);
  }

  private ControlRegion enterRegion() {
    ControlRegion outer = layout.region;
    layout.region = new ControlRegion();
    return outer;
  }

  private void leaveRegion(ControlRegion outer) {
    layout.region.open = false;
    layout.region = outer;
  }

  // Declarations

  private void function(Node.Function function) {
    near = function.at();
    FunctionVariables outer = layout;
    layout = new FunctionVariables(outer);
    if (resolution.layouts.put(function, layout) != null) {
      throw new IllegalStateException("function '" + function.name() + "' is in the tree twice");
    }
    declareAll(function.parameters());
    declareAll(function.locals());
    visit(function.body());
    endScopes(function.parameters());
    endScopes(function.locals());
    layout = outer;
  }

  private void let(Variable variable, Node body) {
    Binding binding = declare(variable);
    boolean named = !variable.resolved().name().isEmpty();
    if (named) {
      layout.giveSlot(binding);
    }
    binding.write(layout);
    visit(body);
    binding.inScope = false;
    if (!named && binding.captured) {
      layout.giveSlot(binding);
    }
  }

  private void declareAll(List<Variable> variables) {
    for (Variable variable : variables) {
      layout.giveSlot(declare(variable));
    }
  }

  private Binding declare(Variable declared) {
    Variable variable = declared.resolved();
    Binding binding = new Binding(variable.name(), layout);
    if (variable.isGlobal() || resolution.bindings.put(variable, binding) != null) {
      throw misuse(variable, "is a global, or is declared twice");
    }
    return binding;
  }

  private void endScopes(List<Variable> variables) {
    for (Variable variable : variables) {
      resolution.binding(variable).inScope = false;
    }
  }

  // Uses

  private void read(Variable variable) {
    Binding binding = use(variable);
    if (binding != null) {
      binding.read(layout);
    }
  }

  private void write(Variable variable) {
    Binding binding = use(variable);
    if (binding != null) {
      binding.write(layout);
    }
  }

  private void reset(Variable variable) {
    Binding binding = use(variable);
    if (binding != null) {
      if (binding.owner != layout) {
        throw misuse(variable, "is reset by a nested function");
      }
      binding.write(layout);
    }
  }

  /** Captures the variable if it belongs to an outer function. Returns null for a global. */
  private @Nullable Binding use(Variable used) {
    Variable variable = used.resolved();
    if (variable.isGlobal()) {
      return null;
    }
    Binding binding = resolution.bindings.get(variable);
    if (binding == null || !binding.inScope) {
      throw misuse(variable, "is used outside its scope");
    }
    // If a function has the capture already, then so do all the functions between it and the owner.
    for (FunctionVariables user = layout;
        user != binding.owner && user.capture(binding);
        user = Objects.requireNonNull(user.outer)) {
      if (++captureCount > MAX_CAPTURES) {
        throw new CompileError(
            source.position(near),
            "functions use too many outer variables: the limit is " + MAX_CAPTURES + " in all",
            "nest functions less deeply, or pass values as arguments");
      }
    }
    return binding;
  }

  private IllegalStateException misuse(Variable variable, String fault) {
    return new IllegalStateException(
        "variable '" + variable.name() + "' near " + source.position(near) + " " + fault);
  }
}
