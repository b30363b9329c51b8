package dev.pbc.compiler.lang.boomerang;

import dev.pbc.compiler.lang.boomerang.BoomerangExpr.Assignment;
import dev.pbc.compiler.lang.boomerang.BoomerangExpr.Infix;
import dev.pbc.compiler.lang.boomerang.BoomerangExpr.Literal;
import dev.pbc.compiler.lang.boomerang.BoomerangExpr.Name;
import dev.pbc.compiler.lint.Findings;
import dev.pbc.compiler.lint.Findings.Kind;
import dev.pbc.compiler.lint.Linter;
import dev.pbc.compiler.lint.Trees;
import dev.pbc.runtime.lang.boomerang.BoomerangRuntime;
import java.util.List;

/** The warnings of Boomerang. */
final class BoomerangLinter extends Linter {
  private final List<BoomerangExpr> script;
  private final List<Object> nodes;
  private final Bindings<BoomerangExpr> bindings = new Bindings<>();

  BoomerangLinter(Findings findings, List<BoomerangExpr> script) {
    super(findings, BoomerangRuntime.INSTANCE);
    this.script = script;
    nodes = Trees.nodesOf(script);
    for (Object node : nodes) {
      if (node instanceof Assignment assignment) {
        bindings.bind(assignment.name(), assignment.value());
      } else if (node instanceof BoomerangExpr.Function function) {
        function.parameters().forEach(parameter -> bindings.bind(parameter, null));
      } else if (node instanceof BoomerangExpr.For loop) {
        bindings.bind(loop.variable(), null);
      }
    }
  }

  void run() {
    for (int index = 0; index < script.size() - 1 && findings.isComplete(); index++) {
      checkDropped(script.get(index));
    }
    for (Object node : nodes) {
      if (node instanceof Infix infix) {
        checkOperator(infix);
      } else if (node instanceof BoomerangExpr.Arm arm
          && arm.test() instanceof Assignment assignment) {
        assignmentAsCondition(assignment, arm.at());
      } else if (node instanceof BoomerangExpr.Function function
          && function.body() instanceof Assignment assignment
          && !function.parameters().contains(assignment.name())) {
        warn(
            Kind.LOST_ASSIGNMENT,
            assignment,
            function.at(),
            "this changes only the function's own '"
                + assignment.name()
                + "', and not the one outside it",
            "give the new value, and assign it outside");
      }
    }
  }

  private void checkDropped(BoomerangExpr value) {
    if (Trees.nodesOf(value).stream()
        .noneMatch(
            node ->
                node instanceof Assignment
                    || (node instanceof Infix infix
                        && infix.operator().equals("<-")
                        && !isList(infix.left())))) {
      boolean seemsToChange =
          value instanceof BoomerangExpr.Unary
              || (value instanceof Infix infix && infix.operator().equals("<-"));
      unusedValue(
          value,
          0,
          seemsToChange
              ? "no operator changes a variable: assign its result, as in x = x++;"
              : null);
    }
  }

  private boolean isList(BoomerangExpr value) {
    return value instanceof Name name
        && bindings.only(name.text()) instanceof BoomerangExpr.ListLiteral;
  }

  private void checkOperator(Infix infix) {
    if (infix.operator().equals("%")) {
      checkPercent(infix.at());
    } else if (infix.operator().equals("or")
        && infix.right() instanceof Literal constant
        && !(constant.value() instanceof Boolean)
        && infix.left() instanceof Infix test
        && test.operator().equals("==")) {
      constantAlternative(
          infix,
          infix.at(),
          constant,
          written(test.left(), "x")
              + " in ("
              + written(test.right(), "a")
              + ", "
              + written(constant, "b")
              + ")");
    } else if (infix.operator().equals("<-")
        && infix.left() instanceof Name name
        && infix.right() instanceof BoomerangExpr.ListLiteral list) {
      checkCall(infix, name.text(), list.elements());
    }
  }

  private void checkCall(Infix call, String name, List<BoomerangExpr> arguments) {
    if (bindings.only(name) instanceof BoomerangExpr.Function function) {
      checkFunction(
          call,
          call.at(),
          name,
          function.parameters(),
          function.parameters().size(),
          arguments.size(),
          0);
    } else if (name.equals("import")
        && arguments.size() == 1
        && arguments.get(0) instanceof Literal path
        && path.value() instanceof String file) {
      findings.addImport(file, span(call, call.at()));
    } else if (!bindings.isBound(name)) {
      checkBuiltin(call, call.at(), name, name, arguments.size(), 0);
    }
  }
}
