package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.lang.miniphp.PhpExpr.Assign;
import dev.pbc.compiler.lang.miniphp.PhpExpr.Infix;
import dev.pbc.compiler.lang.miniphp.PhpExpr.Literal;
import dev.pbc.compiler.lang.miniphp.PhpExpr.Var;
import dev.pbc.compiler.lint.Findings;
import dev.pbc.compiler.lint.Findings.Kind;
import dev.pbc.compiler.lint.Linter;
import dev.pbc.compiler.lint.Trees;
import dev.pbc.runtime.lang.miniphp.MiniPhpRuntime;
import dev.pbc.runtime.lang.miniphp.PhpConstants;
import dev.pbc.runtime.lang.miniphp.PhpNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The warnings of MiniPHP. */
final class PhpLinter extends Linter {
  private final ParsedScript script;
  private final Map<String, ParsedScript.Function> functions = new HashMap<>();

  /** The variables of the function that is being checked. */
  private Bindings<PhpExpr> bindings = new Bindings<>();

  private Bindings<PhpExpr> topLevel = new Bindings<>();

  /** Those of them that are written into, or tested for a key. */
  private final Set<String> changed = new HashSet<>();

  PhpLinter(Findings findings, ParsedScript script) {
    super(findings, MiniPhpRuntime.INSTANCE);
    this.script = script;
    script.functions().forEach(function -> functions.put(PhpNames.fold(function.name()), function));
  }

  void run() {
    checkScope(script.body(), List.of());
    topLevel = bindings;
    script.functions().forEach(this::checkScope);
    script
        .classes()
        .forEach(type -> type.methods().forEach(method -> checkScope(method.function())));
  }

  private void checkScope(ParsedScript.Function function) {
    checkScope(function.body(), function.parameters());
  }

  /** A closure is checked as a part of the code around it, which can only hide a warning. */
  private void checkScope(PhpExpr body, List<ParsedScript.Parameter> parameters) {
    List<Object> nodes =
        Trees.nodesOf(List.of(parameters, body), ParsedScript.Usage.class::isInstance);
    bindings = new Bindings<>();
    changed.clear();
    nodes.forEach(this::note);
    nodes.forEach(this::check);
  }

  private void note(Object node) {
    if (node instanceof Assign assign && assign.target() instanceof Var variable) {
      bindings.bind(variable.name(), assign.operator().isEmpty() ? assign.value() : null);
    } else if (node instanceof Assign assign) {
      noteChanged(assign.target());
    } else if (node instanceof PhpExpr.Step
        || node instanceof PhpExpr.Isset
        || node instanceof PhpExpr.Use) {
      noteChanged(node);
    } else if (node instanceof Infix infix && infix.operator().equals("??")) {
      noteChanged(infix.left());
    } else if (node instanceof ParsedScript.Parameter parameter) {
      bindings.bind(parameter.variable().name(), null);
    } else if (node instanceof PhpExpr.Foreach loop) {
      bindings.bind(loop.value().name(), null);
      bindings.bind(loop.key() == null ? "" : loop.key().name(), null);
    } else if (node instanceof PhpExpr.Catch clause && clause.variable() != null) {
      bindings.bind(clause.variable().name(), null);
    }
  }

  private void noteChanged(Object target) {
    Trees.ofType(Trees.nodesOf(target), Var.class)
        .forEach(variable -> changed.add(variable.name()));
  }

  private void check(Object node) {
    if (node instanceof PhpExpr.Branch branch) {
      checkCondition(branch.condition(), false);
    } else if (node instanceof PhpExpr.Conditional choice) {
      checkCondition(choice.condition(), false);
    } else if (node instanceof PhpExpr.For loop) {
      loop.tests().forEach(test -> checkCondition(test, true));
    } else if (node instanceof Infix infix) {
      checkOperator(infix);
    } else if (node instanceof Var variable) {
      explainName(variable, false);
      if (topLevel.isBound(variable.name()) && !bindings.isBound(variable.name())) {
        findings.hintIfUndefined(
            variable.at(),
            "a function sees only its own variables: pass " + variable.name() + " as an argument");
      }
    } else if (node instanceof PhpExpr.ConstantName constant) {
      checkConstant(constant);
    } else if (node instanceof PhpExpr.FunctionCall call) {
      checkCall(call);
    } else if (node instanceof PhpExpr.Property property
        && property.object() instanceof Var variable
        && bindings.only(variable.name()) instanceof PhpExpr.ArrayLiteral
        && findings.isComplete()) {
      warn(
          Kind.PROPERTY_OF_ARRAY,
          property,
          property.at(),
          variable.name() + " is an array, which has no properties",
          property.name().equals("length")
              ? language.adviceOnForeign("length")
              : "write " + variable.name() + "['" + property.name() + "']");
    } else if (node instanceof PhpExpr.Index index) {
      checkRead(index);
    } else if (node instanceof PhpExpr.ArrayLiteral array) {
      Set<Object> seen = new HashSet<>();
      for (PhpExpr.Pair pair : array.pairs()) {
        if (pair.key() instanceof Literal key) {
          checkDistinct(seen, key.value(), key, pair.at());
        }
      }
    } else if (node instanceof Assign assign && assign.operator().isEmpty()) {
      checkReversedSign(assign.at());
    } else if (node instanceof PhpExpr.Block block) {
      checkBlock(block.statements());
    }
  }

  /** Assigning what a call gives and testing it is an idiom, and so is stepping through a list. */
  private void checkCondition(PhpExpr condition, boolean ofLoop) {
    if (condition instanceof Assign assign && assign.operator().isEmpty()) {
      PhpExpr value = assign.value();
      while (value instanceof Infix infix && isLogical(infix)) {
        value = infix.left();
      }
      if (value instanceof Literal || (!ofLoop && value instanceof Var)) {
        assignmentAsCondition(assign, assign.at());
      }
    }
  }

  private static boolean isLogical(Infix infix) {
    return Set.of("||", "&&", "or", "and").contains(infix.operator());
  }

  private void checkOperator(Infix infix) {
    Object left = infix.left() instanceof Literal literal ? literal.value() : null;
    Object right = infix.right() instanceof Literal literal ? literal.value() : null;
    if (infix.operator().equals("%")) {
      checkPercent(infix.at());
    } else if (infix.operator().equals("^")) {
      checkCaret(infix, infix.at(), left, right);
    } else if (infix.operator().equals("+") && (isWords(left) || isWords(right))) {
      warn(
          Kind.SUSPICIOUS_OPERATOR,
          infix,
          infix.at(),
          "'+' adds numbers, and does not join strings",
          "write '.', with a space on each side");
    } else if (isLogical(infix)
        && (right instanceof String || right instanceof Number)
        && infix.left() instanceof Infix test
        && test.operator().contains("=")) {
      constantAlternative(
          infix,
          infix.at(),
          infix.right(),
          test.operator().startsWith("==")
              ? "in_array("
                  + written(test.left(), "$x")
                  + ", ["
                  + written(test.right(), "$a")
                  + ", "
                  + written(infix.right(), "$b")
                  + "])"
              : "a whole comparison on each side");
    } else if (infix.operator().equals("||") && right instanceof String) {
      warn(
          Kind.CONSTANT_OPERAND,
          infix,
          infix.at(),
          "'||' gives true or false, and never " + written(infix.right(), "this constant"),
          "for a default, write ?? or ?:");
    } else if (infix.right() instanceof Var variable
        && infix.operator().equals(".")
        && infix.at() == variable.at()) {
      explainName(variable, true);
    }
  }

  private static boolean isWords(@Nullable Object value) {
    return value instanceof String words && !words.matches("(?s)\\s*[-+.]?\\d.*");
  }

  /** A hyphen or a dot is part of a name here, so a name with one may be two things. */
  private void explainName(Var variable, boolean inString) {
    String[] parts = variable.name().split("(?=[-.])", 2);
    if (parts.length < 2 || findings.hintAt(variable.at()) != null) {
      return;
    }
    PhpExpr first = bindings.only(parts[0]);
    String rest = parts[1].substring(1);
    boolean isMember = parts[1].startsWith(".") && !rest.equals(rest.toUpperCase(Locale.ROOT));
    String fix;
    if (inString) {
      fix = "{" + parts[0] + "}" + parts[1];
    } else if (isMember
        && first instanceof PhpExpr.ArrayLiteral
        && (rest.equals("length")
            || text.startsWith("(", variable.at() + variable.name().length()))) {
      findings.hintIfUndefined(
          variable.at(),
          Objects.requireNonNullElse(
              language.adviceOnForeign(rest), "an array has no methods: use the array_ functions"));
      return;
    } else if (isMember) {
      fix =
          first instanceof PhpExpr.ArrayLiteral
              ? parts[0] + "['" + rest + "']"
              : first instanceof PhpExpr.New
                  ? parts[0] + "->" + rest
                  : parts[0]
                      + "->"
                      + rest
                      + " for an object, or "
                      + parts[0]
                      + "['"
                      + rest
                      + "'] for an array";
    } else {
      fix = parts[0] + " " + parts[1].charAt(0) + " " + rest;
    }
    findings.hintIfUndefined(
        variable.at(), "'" + parts[1].charAt(0) + "' is part of the name here: write " + fix);
  }

  private void checkConstant(PhpExpr.ConstantName constant) {
    String name = constant.name();
    if (PhpConstants.valueOf(name) == null && findings.isComplete()) {
      String spaced = name.replace("-", " - ").replace(".", " . ");
      String hint =
          bindings.isBound("$" + name) || findings.mayBeDefinedElsewhere(name)
              ? "a variable's name starts with $: write $" + name
              : language.adviceOnForeign(name);
      warn(
          Kind.UNDEFINED_NAME,
          constant,
          constant.at(),
          "nothing defines the constant '" + name + "'",
          hint != null || spaced.equals(name) ? hint : "write " + spaced);
    }
  }

  private void checkCall(PhpExpr.FunctionCall call) {
    String name = PhpNames.fold(call.name());
    List<PhpExpr> arguments = call.arguments().values();
    ParsedScript.Function own = functions.get(name);
    if (!call.arguments().names().isEmpty()) {
      return;
    }
    if (own != null) {
      int required = own.parameters().size();
      while (required > 0 && own.parameters().get(required - 1).defaultValue() != null) {
        required--;
      }
      checkFunction(
          call,
          call.at(),
          call.name(),
          own.parameters().stream().map(parameter -> parameter.variable().name()).toList(),
          required,
          arguments.size(),
          0);
    } else if (name.equals("import")
        && arguments.size() == 1
        && arguments.get(0) instanceof Literal path
        && path.value() instanceof String file) {
      findings.addImport(file, span(call, call.at()));
    } else {
      checkBuiltin(call, call.at(), call.name(), name, arguments.size(), 0);
    }
  }

  private void checkRead(PhpExpr.Index index) {
    if (index.container() instanceof Var variable
        && bindings.only(variable.name()) instanceof PhpExpr.ArrayLiteral literal
        && !changed.contains(variable.name())
        && index.key() instanceof Literal read
        && read.value() instanceof String key
        && literal.pairs().stream().allMatch(pair -> pair.key() instanceof Literal)) {
      checkKey(
          index,
          index.at(),
          key,
          literal.pairs().stream()
              .map(pair -> ((Literal) Objects.requireNonNull(pair.key())).value().toString())
              .toList());
    }
  }

  /** The last statement is the block's value. */
  private void checkBlock(List<PhpExpr> block) {
    checkReachable(
        block,
        statement -> statement instanceof PhpExpr.Return || statement instanceof PhpExpr.Jump);
    for (int index = 0; index < block.size() - 1 && findings.isComplete(); index++) {
      if (block.get(index) instanceof Infix infix
          && Trees.nodesOf(infix).stream()
              .allMatch(
                  node ->
                      node instanceof Infix
                          || node instanceof Var
                          || node instanceof Literal
                          || node instanceof PhpExpr.Index)) {
        unusedValue(
            infix, infix.at(), infix.operator().equals("==") ? "to assign, write '='" : null);
      }
    }
  }
}
