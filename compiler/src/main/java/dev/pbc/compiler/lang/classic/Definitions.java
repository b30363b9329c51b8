package dev.pbc.compiler.lang.classic;

import dev.pbc.compiler.lang.primi.PrimiExpr;
import dev.pbc.compiler.lang.primi.PrimiStmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What is known about a script's functions before it runs. */
final class Definitions {
  /** For each defined name, whether every call of every definition gives a value. */
  private final Map<String, Boolean> givesValue = new HashMap<>();

  /** An interactive script's functions may be replaced, so nothing is known about them. */
  Definitions(List<PrimiStmt> script, boolean interactive) {
    if (!interactive) {
      survey(script);
    }
  }

  boolean alwaysGivesValue(String name) {
    return givesValue.getOrDefault(name, false);
  }

  /** The names of the functions that are local to a call with this body. */
  static Set<String> namesIn(List<PrimiStmt> body) {
    Set<String> names = new LinkedHashSet<>();
    for (PrimiStmt statement : flatten(body, new ArrayList<>())) {
      if (statement instanceof PrimiStmt.Define define) {
        names.add(define.function().name());
      }
    }
    return names;
  }

  /**
   * Records the functions that are defined in a body, at any depth. Returns whether each of the
   * body's own returns gives a value.
   */
  private boolean survey(List<PrimiStmt> body) {
    boolean returnsGiveValues = true;
    for (PrimiStmt statement : flatten(body, new ArrayList<>())) {
      if (statement instanceof PrimiStmt.Define define) {
        PrimiExpr.Function function = define.function();
        boolean gives = survey(function.body()) && endsInReturn(function.body());
        givesValue.put(function.name(), gives && givesValue.getOrDefault(function.name(), true));
      } else if (statement instanceof PrimiStmt.Return exit) {
        returnsGiveValues &= exit.value() != null && !isCall(exit.value().ungrouped());
      }
    }
    return returnsGiveValues;
  }

  static boolean isCall(PrimiExpr expression) {
    return expression instanceof PrimiExpr.Call || expression instanceof PrimiExpr.ChainedCall;
  }

  private static boolean endsInReturn(List<PrimiStmt> block) {
    PrimiStmt last = block.isEmpty() ? null : block.get(block.size() - 1);
    if (!(last instanceof PrimiStmt.If chain)) {
      return last instanceof PrimiStmt.Return;
    }
    for (PrimiStmt.Branch branch : chain.branches()) {
      if (!endsInReturn(branch.body())) {
        return false;
      }
    }
    return endsInReturn(chain.otherwise());
  }

  /** Adds the statements of a block and of the blocks in it, but not of functions, to a list. */
  private static List<PrimiStmt> flatten(List<PrimiStmt> block, List<PrimiStmt> all) {
    for (PrimiStmt statement : block) {
      all.add(statement);
      if (statement instanceof PrimiStmt.If chain) {
        for (PrimiStmt.Branch branch : chain.branches()) {
          flatten(branch.body(), all);
        }
        flatten(chain.otherwise(), all);
      } else if (statement instanceof PrimiStmt.While loop) {
        flatten(loop.body(), all);
      } else if (statement instanceof PrimiStmt.For loop) {
        flatten(loop.body(), all);
      }
    }
    return all;
  }
}
