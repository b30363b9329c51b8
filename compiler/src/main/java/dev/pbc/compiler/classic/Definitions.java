package dev.pbc.compiler.classic;

import dev.pbc.compiler.primi.Expr;
import dev.pbc.compiler.primi.Stmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What can be told about a script's functions before it runs. */
final class Definitions {
  /** For each defined name, whether every call of every definition gives a value. */
  private final Map<String, Boolean> givesValue = new HashMap<>();

  /** An interactive script's functions may be replaced, so nothing is known about them. */
  Definitions(List<Stmt> script, boolean interactive) {
    if (!interactive) {
      survey(script);
    }
  }

  boolean alwaysGivesValue(String name) {
    return givesValue.getOrDefault(name, false);
  }

  /** The names of the functions that are local to a call with this body. */
  static Set<String> namesIn(List<Stmt> body) {
    Set<String> names = new LinkedHashSet<>();
    for (Stmt statement : flatten(body, new ArrayList<>())) {
      if (statement instanceof Stmt.Define define) {
        names.add(define.function().name());
      }
    }
    return names;
  }

  /** Records the functions in a body at any depth; tells whether its own returns give values. */
  private boolean survey(List<Stmt> body) {
    boolean returnsGiveValues = true;
    for (Stmt statement : flatten(body, new ArrayList<>())) {
      if (statement instanceof Stmt.Define define) {
        Expr.Function function = define.function();
        boolean gives = survey(function.body()) && endsInReturn(function.body());
        givesValue.put(function.name(), gives && givesValue.getOrDefault(function.name(), true));
      } else if (statement instanceof Stmt.Return exit) {
        returnsGiveValues &= exit.value() != null && !isCall(exit.value().ungrouped());
      }
    }
    return returnsGiveValues;
  }

  static boolean isCall(Expr expression) {
    return expression instanceof Expr.Call || expression instanceof Expr.ChainedCall;
  }

  private static boolean endsInReturn(List<Stmt> block) {
    Stmt last = block.isEmpty() ? null : block.get(block.size() - 1);
    if (!(last instanceof Stmt.If chain)) {
      return last instanceof Stmt.Return;
    }
    for (Stmt.Branch branch : chain.branches()) {
      if (!endsInReturn(branch.body())) {
        return false;
      }
    }
    return endsInReturn(chain.otherwise());
  }

  /** Adds the statements of a block and of the blocks in it, but not of functions, to a list. */
  private static List<Stmt> flatten(List<Stmt> block, List<Stmt> all) {
    for (Stmt statement : block) {
      all.add(statement);
      if (statement instanceof Stmt.If chain) {
        for (Stmt.Branch branch : chain.branches()) {
          flatten(branch.body(), all);
        }
        flatten(chain.otherwise(), all);
      } else if (statement instanceof Stmt.While loop) {
        flatten(loop.body(), all);
      } else if (statement instanceof Stmt.For loop) {
        flatten(loop.body(), all);
      }
    }
    return all;
  }
}
