package dev.pbc.compiler.lang.firic;

import dev.pbc.compiler.lang.firic.FiricExpr.Infix;
import dev.pbc.compiler.lang.firic.FiricExpr.Literal;
import dev.pbc.compiler.lang.firic.FiricExpr.Name;
import dev.pbc.compiler.lint.Findings;
import dev.pbc.compiler.lint.Findings.Kind;
import dev.pbc.compiler.lint.Linter;
import dev.pbc.compiler.lint.Trees;
import dev.pbc.compiler.syntax.Extents;
import dev.pbc.runtime.lang.firic.FiricRuntime;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The warnings of Firic. */
final class FiricLinter extends Linter {
  private final List<FiricStmt> script;
  private final List<Object> nodes;
  private final Bindings<FiricExpr> bindings = new Bindings<>();
  private final Set<Object> writtenKeys = new HashSet<>();
  private boolean writesUnknownKeys;

  /** False while the blocks of the top level are being checked. */
  private boolean inFunction;

  FiricLinter(Findings findings, List<FiricStmt> script) {
    super(findings, FiricRuntime.INSTANCE);
    this.script = script;
    nodes = Trees.nodesOf(script);
    nodes.forEach(this::note);
  }

  private void note(Object node) {
    if (node instanceof FiricStmt.Declaration declaration) {
      bindings.bind(declaration.name().text(), declaration.value());
    } else if (node instanceof FiricStmt.Assignment assignment) {
      Name name = assignment.target();
      if (assignment.operator().isEmpty()) {
        findings.hintIfUndefined(
            name.at(),
            "declare it first: var " + name.text() + " = " + written(assignment.value(), "..."));
      }
      bindings.bind(name.text(), null);
    } else if (node instanceof FiricExpr.Function function) {
      function.parameters().forEach(parameter -> bindings.bind(parameter.text(), null));
    } else if (node instanceof FiricStmt.For loop) {
      bindings.bind(loop.variable().text(), null);
    } else if (node instanceof FiricStmt.IndexAssignment write) {
      writesUnknownKeys |= !(write.target().key() instanceof Literal);
      writtenKeys.add(write.target().key() instanceof Literal key ? key.value() : write);
    } else if (node instanceof FiricExpr.Entry entry && entry.key() instanceof Name key) {
      findings.hintIfUndefined(key.at(), "a key that is text needs quotes: \"" + key.text() + "\"");
    } else if (node instanceof FiricExpr.MethodCall call) {
      writesUnknownKeys |= call.name().equals("insert") && call.arguments().size() > 1;
    }
  }

  void run() {
    checkBlock(script, true);
    inFunction = true;
    for (Object node : nodes) {
      if (node instanceof FiricExpr.Function function) {
        checkBlock(function.body(), true);
      } else if (node instanceof Infix infix) {
        checkOperator(infix);
      } else if (node instanceof FiricExpr.Call call && call.callee() instanceof Name name) {
        checkCall(call, name.text());
      } else if (node instanceof FiricExpr.Index index) {
        checkRead(index);
      } else if (node instanceof FiricStmt.Assignment assignment) {
        checkReversedSign(assignment.at());
      }
    }
  }

  private void checkOperator(Infix infix) {
    Object left = infix.left() instanceof Literal literal ? literal.value() : null;
    Object right = infix.right() instanceof Literal literal ? literal.value() : null;
    switch (infix.operator()) {
      case "%" -> checkPercent(infix.at());
      case "^" -> checkCaret(infix, infix.at(), left, right);
      case "//" -> {
        if (Trees.nodesOf(infix.right()).stream().anyMatch(Name.class::isInstance)) {
          findings.warn(
              Kind.SUSPICIOUS_OPERATOR,
              new Extents.Span(infix.at(), span(infix, infix.at()).end()),
              "'//' takes a root, and starts no comment",
              "a comment starts with --; to divide without a fraction, write div(a, b)");
        }
      }
      case "||", "&&" -> {
        if (right != null && infix.left() instanceof Infix test && test.operator().endsWith("=")) {
          constantAlternative(
              infix,
              infix.at(),
              infix.right(),
              written(test, "x == a")
                  + " "
                  + infix.operator()
                  + " "
                  + written(test.left(), "x")
                  + " "
                  + test.operator()
                  + " "
                  + written(infix.right(), "b"));
        }
      }
      default -> {}
    }
  }

  private void checkCall(FiricExpr.Call call, String name) {
    int count = call.arguments().size();
    if (bindings.only(name) instanceof FiricExpr.Function function) {
      checkFunction(
          call,
          call.at(),
          name,
          function.parameters().stream().map(Name::text).toList(),
          function.parameters().size(),
          count,
          0);
    } else if (name.equals("import")
        && count == 1
        && call.arguments().get(0) instanceof Literal path
        && path.value() instanceof String file) {
      findings.addImport(file, span(call, call.at()));
    } else if (!bindings.isBound(name)) {
      checkBuiltin(call, call.at(), name, name, count, 0);
    }
  }

  private void checkRead(FiricExpr.Index index) {
    if (index.container() instanceof Name name
        && bindings.only(name.text()) instanceof FiricExpr.Dictionary literal
        && index.key() instanceof Literal read
        && read.value() instanceof String key
        && !writesUnknownKeys
        && !writtenKeys.contains(key)
        && literal.entries().stream().allMatch(entry -> entry.key() instanceof Literal)) {
      checkKey(
          index,
          index.at(),
          key,
          literal.entries().stream()
              .map(entry -> ((Literal) entry.key()).value().toString())
              .toList());
    }
  }

  /** A block is last if the function or the script ends with it. */
  private void checkBlock(List<FiricStmt> block, boolean isLast) {
    checkReachable(
        block,
        statement ->
            statement instanceof FiricStmt.Return
                || statement instanceof FiricStmt.Break
                || statement instanceof FiricStmt.Continue);
    for (int index = 0; index < block.size(); index++) {
      FiricStmt statement = block.get(index);
      boolean ends = isLast && index == block.size() - 1;
      if (statement instanceof FiricStmt.Evaluation evaluation) {
        checkDropped(evaluation.expression(), ends && block == script, ends);
      } else if (statement instanceof FiricStmt.If chain) {
        chain.branches().forEach(branch -> checkBlock(branch.body(), ends));
        checkBlock(chain.otherwise(), ends);
      } else if (statement instanceof FiricStmt.While loop) {
        checkBlock(loop.loop().body(), false);
      } else if (statement instanceof FiricStmt.For loop) {
        checkBlock(loop.body(), false);
      }
    }
  }

  private String adviceOnResult(FiricExpr value) {
    return inFunction
        ? "to make it the result, write return " + written(value, "before it")
        : "only the script's last expression outside any block is its result: write condition ? a : b";
  }

  private void checkDropped(FiricExpr value, boolean isResult, boolean ends) {
    Extents.Span span = span(value, 0);
    boolean isVariable = value instanceof Name || value instanceof FiricExpr.Index;
    if (isVariable && text.startsWith("--", span.end()) && !text.startsWith("-- ", span.end())) {
      findings.warn(
          Kind.UNUSED_VALUE,
          new Extents.Span(span.start(), span.end() + 2),
          "'--' starts a comment, so this changes nothing",
          "write " + written(value, "x") + " -= 1");
    } else if (!isResult
        && findings.isComplete()
        && Trees.nodesOf(value).stream()
            .noneMatch(
                node -> node instanceof FiricExpr.Call || node instanceof FiricExpr.MethodCall)) {
      boolean compares = value instanceof Infix infix && infix.operator().equals("==");
      unusedValue(
          value, 0, ends ? adviceOnResult(value) : compares ? "to assign, write '='" : null);
    }
  }
}
