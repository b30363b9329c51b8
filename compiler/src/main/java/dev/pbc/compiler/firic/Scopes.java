package dev.pbc.compiler.firic;

import dev.pbc.compiler.core.Variable;
import dev.pbc.compiler.firic.Expression.Name;
import dev.pbc.compiler.syntax.Diagnostics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which variable a name means. A block introduces all its names as it opens. Its own function sees
 * each only once the declaration has passed, but a nested function sees them all.
 */
final class Scopes {
  /** One declared name. */
  static final class Binding {
    final Variable variable;
    final boolean constant;

    /** Whether lowering has passed the declaration, so that all code from here on finds a value. */
    boolean declared;

    /** Whether a nested function uses it. */
    boolean captured;

    /** Whether a nested function that is made before the declaration has run uses it. */
    boolean capturedEarly;

    private final int functionDepth;
    private final int blockDepth;
    private final @Nullable Binding shadowed;

    private Binding(Variable variable, boolean constant, Scopes scopes) {
      this.variable = variable;
      this.constant = constant;
      this.functionDepth = scopes.functionDepth;
      this.blockDepth = scopes.blockStarts.size();
      this.shadowed = scopes.innermost.get(variable.name());
    }
  }

  private final Diagnostics diagnostics;
  private final Map<String, Binding> innermost = new HashMap<>();

  /** The bindings of all open blocks, and the index at which each block's begin. */
  private final List<Binding> open = new ArrayList<>();

  private final List<Integer> blockStarts = new ArrayList<>();
  private int functionDepth;

  Scopes(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Whether a name is one of the constants that nothing can declare or hide. */
  static boolean isPredefined(String name) {
    return switch (name) {
      case "copy", "len", "print", "randint", "range", "type", "true", "false", "null" -> true;
      default -> false;
    };
  }

  void openBlock() {
    blockStarts.add(open.size());
  }

  void closeBlock() {
    int start = blockStarts.remove(blockStarts.size() - 1);
    while (open.size() > start) {
      Binding binding = open.remove(open.size() - 1);
      if (binding.shadowed == null) {
        innermost.remove(binding.variable.name());
      } else {
        innermost.put(binding.variable.name(), binding.shadowed);
      }
    }
  }

  void openFunction() {
    functionDepth++;
    openBlock();
  }

  void closeFunction() {
    closeBlock();
    functionDepth--;
  }

  boolean inFunction() {
    return functionDepth > 0;
  }

  /** Adds a name to the innermost block. Outside every block it is a global. */
  Binding introduce(Name name, boolean constant) {
    String text = name.text();
    Variable variable = blockStarts.isEmpty() ? Variable.global(text) : Variable.local(text);
    Binding binding = new Binding(variable, constant, this);
    if (isPredefined(text)
        || (binding.shadowed != null && binding.shadowed.blockDepth == binding.blockDepth)) {
      diagnostics.report(name.at(), "'" + text + "' is already defined");
    }
    innermost.put(text, binding);
    open.add(binding);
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
    Binding binding = innermost.get(name);
    while (binding != null && binding.functionDepth == functionDepth && !binding.declared) {
      binding = binding.shadowed;
    }
    if (binding != null && binding.functionDepth != functionDepth) {
      binding.captured = true;
      binding.capturedEarly |= !binding.declared;
    }
    return binding;
  }
}
