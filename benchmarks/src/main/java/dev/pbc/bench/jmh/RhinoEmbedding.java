package dev.pbc.bench.jmh;

import org.mozilla.javascript.Context;
import org.mozilla.javascript.Function;
import org.mozilla.javascript.Script;
import org.mozilla.javascript.Scriptable;

/** Rhino with sealed standard objects that all runs share, and a small scope for each. */
final class RhinoEmbedding implements Embedding {
  private final Scriptable shared;
  private final Script rule;
  private final Scriptable home;
  private final Function total;

  RhinoEmbedding() {
    try (Context context = Context.enter()) {
      shared = context.initSafeStandardObjects(null, true);
      rule = context.compileString(BRACED_RULE, "rule", 1, null);
      home = newScope(context);
      total = context.compileFunction(home, BRACED_FUNCTION, "function", 1, null);
    }
  }

  private Scriptable newScope(Context context) {
    Scriptable scope = context.newObject(shared);
    scope.setPrototype(shared);
    scope.setParentScope(null);
    return scope;
  }

  @Override
  public Object emptyContext() {
    try (Context context = Context.enter()) {
      return newScope(context);
    }
  }

  @Override
  public double evaluate(double price, int quantity, String tier) {
    try (Context context = Context.enter()) {
      Scriptable scope = newScope(context);
      scope.put("price", scope, price);
      scope.put("quantity", scope, quantity);
      scope.put("tier", scope, tier);
      return Context.toNumber(rule.exec(context, scope, scope));
    }
  }

  @Override
  public double call(double price, int quantity) {
    try (Context context = Context.enter()) {
      return Context.toNumber(total.call(context, home, home, new Object[] {price, quantity}));
    }
  }
}
