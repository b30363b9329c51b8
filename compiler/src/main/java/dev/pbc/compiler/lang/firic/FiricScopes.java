package dev.pbc.compiler.lang.firic;

import dev.pbc.compiler.core.ScopeStack;
import dev.pbc.compiler.core.Variable;
import dev.pbc.compiler.lang.firic.FiricExpr.Name;
import dev.pbc.compiler.syntax.Diagnostics;
import dev.pbc.runtime.lang.firic.FiricRuntime;
import org.jspecify.annotations.Nullable;

/**
 * Decides which variable a name means. All the names of a block are added when it opens. Code in
 * the same function sees a name only after its declaration, but a nested function sees them all.
 */
final class FiricScopes extends ScopeStack<FiricScopes.Binding> {
  /** One declared name. */
  static final class Binding {
    final Variable variable;
    final boolean constant;

    /** Whether lowering has passed the declaration, so that all code from here on finds a value. */
    boolean declared;

    /** Whether a nested function uses it. */
    boolean captured;

    /** Whether it is used by a nested function that is created before the declaration has run. */
    boolean capturedEarly;

    private Binding(Variable variable, boolean constant) {
      this.variable = variable;
      this.constant = constant;
    }
  }

  private final Diagnostics diagnostics;

  FiricScopes(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Whether a name is one of the constants that nothing can declare or hide. */
  static boolean isPredefined(String name) {
    return FiricRuntime.INSTANCE.isReserved(name);
  }

  /** Adds a name to the innermost block. Outside every block it is a global. */
  Binding introduce(Name name, boolean constant) {
    String text = name.text();
    if (isPredefined(text) || innermostHas(text)) {
      diagnostics.report(name.at(), "'" + text + "' is already defined");
    }
    Binding binding =
        new Binding(atTopLevel() ? Variable.global(text) : Variable.local(text), constant);
    add(text, binding);
    return binding;
  }

  /** Adds a parameter or a loop's variable, which has its value from the start of the block. */
  Binding introduceDeclared(Name name) {
    Binding binding = introduce(name, /* constant= */ false);
    binding.declared = true;
    return binding;
  }

  /** Resolves a use of a name here; null if the script declares none that is visible. */
  @Nullable Binding use(String name) {
    for (Entry<Binding> entry = find(name); entry != null; entry = entry.shadowed()) {
      Binding binding = entry.meaning();
      if (isOfOuterFunction(entry)) {
        binding.captured = true;
        binding.capturedEarly |= !binding.declared;
        return binding;
      }
      if (binding.declared) {
        return binding;
      }
    }
    return null;
  }
}
