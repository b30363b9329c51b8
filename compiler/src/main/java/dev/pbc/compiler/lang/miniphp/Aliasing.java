package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.lang.miniphp.PhpNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An alias analysis, which lets arrays be values without being copied all the time. The runtime
 * writes into a table in place, unless the table is marked as having a second holder. The bytecode
 * marks it permanently where it is stored a second time ({@link #stored}). It marks it temporarily
 * where it is still needed while other code runs ({@link CopyOnWritePins}). Each needless mark
 * could cost a copy, so this class works out who else may hold an expression's value.
 */
final class Aliasing {
  /** Deeper in an expression than this, the worst is assumed. That keeps compiling linear. */
  private static final int MAX_DEPTH = 6;

  /** Who else may hold a value, from the safest case to the least safe. */
  private enum Holder {
    /** The value is not an array. */
    SCALAR,
    /** Nobody else holds it, or else it is marked as shared already. */
    FRESH,
    /** A variable that no other function can reach. */
    LOCAL,
    /** Anybody. */
    EXPOSED;

    Holder or(Holder other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  /** Says who may hold the value of each variable of one function. */
  private interface Variables {
    Holder holder(String name);
  }

  private final PhpLowering lowering;

  /**
   * For each declared function, who else may hold its result. {@code LOCAL} means that it may be
   * one of the arguments.
   */
  private final Map<String, Holder> results = new HashMap<>();

  Aliasing(PhpLowering lowering) {
    this.lowering = lowering;
  }

  /** Looks at what a function returns, so that calls of most functions need no marks. */
  void summarize(ParsedScript.Function function) {
    Set<String> parameters = new HashSet<>();
    for (ParsedScript.Parameter parameter : function.parameters()) {
      parameters.add(parameter.variable().name());
    }
    Variables variables =
        name ->
            function.usage().byReference().contains(name)
                ? Holder.EXPOSED
                : parameters.contains(name) ? Holder.LOCAL : Holder.FRESH;
    Holder result = holder(function.body(), variables, 0);
    for (PhpExpr returned : function.usage().returned()) {
      result = result.or(holder(returned, variables, 0));
    }
    results.put(PhpNames.fold(function.name()), result);
  }

  /** Lowers an expression whose value is going into a variable, element, property or capture. */
  Node stored(PhpExpr value, int at) {
    Node node = lowering.value(value);
    return holder(value).compareTo(Holder.FRESH) <= 0 ? node : share(node, at);
  }

  static Node share(Node value, int at) {
    return Nodes.operation(Opcode.SHARE, at, value);
  }

  boolean isScalar(PhpExpr value) {
    return holder(value) == Holder.SCALAR;
  }

  /** Whether code lowered after the time {@code since} could write into this value's array. */
  boolean mayChange(PhpExpr value, int since) {
    FunctionScope scope = lowering.scope();
    if (scope.now() == since) {
      return false;
    }
    Holder holder = holder(value);
    if (holder != Holder.LOCAL) {
      return holder == Holder.EXPOSED;
    }
    PhpExpr root = value;
    while (root instanceof PhpExpr.Index index) {
      root = index.container();
    }
    return root instanceof PhpExpr.Var variable
        ? scope.binding(variable.name()).lastArrayWrite > since
        : scope.lastLocalWrite > since;
  }

  private Holder holder(PhpExpr value) {
    return holder(value, this::inCurrentScope, 0);
  }

  /** Whether no other function can reach a variable. At a prompt, any global may be captured. */
  boolean isPrivate(String variable) {
    FunctionScope scope = lowering.scope();
    return !scope.usage.byReference().contains(variable)
        && !(lowering.interactive && scope.isTopLevel());
  }

  private Holder inCurrentScope(String name) {
    return isPrivate(name) ? Holder.LOCAL : Holder.EXPOSED;
  }

  private Holder holder(PhpExpr value, Variables variables, int depth) {
    if (depth > MAX_DEPTH) {
      return Holder.EXPOSED;
    }
    int deeper = depth + 1;
    if (value instanceof PhpExpr.Var variable) {
      return variable.isThis() ? Holder.SCALAR : variables.holder(variable.name());
    } else if (value instanceof PhpExpr.Index index) {
      // Marking an array does not mark the arrays inside it, so an element of a fresh array may be
      // held by anybody.
      Holder container = holder(index.container(), variables, deeper);
      return container == Holder.FRESH ? Holder.EXPOSED : container;
    } else if (value instanceof PhpExpr.Infix infix) {
      return ofInfix(infix, variables, deeper);
    } else if (value instanceof PhpExpr.FunctionCall call) {
      return ofCall(call, variables, deeper);
    } else if (value instanceof PhpExpr.ArrayLiteral) {
      return Holder.FRESH;
    } else if (value instanceof PhpExpr.Prefix cast && cast.isArrayCast()) {
      // The cast gives an array back as it is, and makes a new one of anything else.
      return holder(cast.operand(), variables, deeper).or(Holder.FRESH);
    } else if (value instanceof PhpExpr.Assign assign) {
      boolean scalar =
          !assign.operator().equals("??")
              && holder(assign.value(), variables, deeper) == Holder.SCALAR;
      return scalar ? Holder.SCALAR : Holder.EXPOSED;
    } else if (value instanceof PhpExpr.Conditional choice) {
      PhpExpr then = choice.then() == null ? choice.condition() : choice.then();
      return holder(then, variables, deeper).or(holder(choice.otherwise(), variables, deeper));
    } else if (value instanceof PhpExpr.Block block) {
      List<PhpExpr> statements = block.statements();
      return statements.isEmpty()
          ? Holder.SCALAR
          : holder(statements.get(statements.size() - 1), variables, deeper);
    } else if (value instanceof PhpExpr.If choice) {
      Holder result = holder(choice.otherwise(), variables, deeper);
      for (PhpExpr.Branch branch : choice.branches()) {
        result = result.or(holder(branch.body(), variables, deeper));
      }
      return result;
    }
    return isNeverArray(value) ? Holder.SCALAR : Holder.EXPOSED;
  }

  private Holder ofInfix(PhpExpr.Infix infix, Variables variables, int depth) {
    return switch (infix.operator()) {
      case "??" ->
          holder(infix.left(), variables, depth).or(holder(infix.right(), variables, depth));
      case "+" ->
          isNeverArray(infix.left()) || isNeverArray(infix.right()) ? Holder.SCALAR : Holder.FRESH;
      default -> Holder.SCALAR;
    };
  }

  private Holder ofCall(PhpExpr.FunctionCall call, Variables variables, int depth) {
    if (lowering.interactive) {
      return Holder.EXPOSED;
    }
    String name = PhpNames.fold(call.name());
    if (lowering.calls.builtin(name) != null) {
      return Holder.FRESH;
    }
    Holder result = results.getOrDefault(name, Holder.EXPOSED);
    if (result != Holder.LOCAL) {
      return result;
    }
    // The function returns an argument, a part of one, or a default value, which is marked already.
    result = Holder.FRESH;
    for (PhpExpr argument : call.arguments().values()) {
      Holder passed = holder(argument, variables, depth);
      result = result.or(passed == Holder.FRESH ? Holder.EXPOSED : passed);
    }
    return result;
  }

  /** Whether an expression never gives an array. A jump gives no value, so it counts too. */
  private static boolean isNeverArray(PhpExpr value) {
    return value instanceof PhpExpr.Literal
        || value instanceof PhpExpr.ConstantName
        || (value instanceof PhpExpr.Prefix prefix && !prefix.isArrayCast())
        || value instanceof PhpExpr.Step
        || value instanceof PhpExpr.New
        || value instanceof PhpExpr.Closure
        || value instanceof PhpExpr.InstanceOf
        || value instanceof PhpExpr.Isset
        || value instanceof PhpExpr.Unset
        || value instanceof PhpExpr.Echo
        || value instanceof PhpExpr.For
        || value instanceof PhpExpr.Foreach
        || value instanceof PhpExpr.Return
        || value instanceof PhpExpr.Jump;
  }
}
