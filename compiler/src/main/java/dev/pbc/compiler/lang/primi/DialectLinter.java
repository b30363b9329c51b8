package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.lang.primi.PrimiExpr.Assign;
import dev.pbc.compiler.lang.primi.PrimiExpr.Literal;
import dev.pbc.compiler.lang.primi.PrimiExpr.Name;
import dev.pbc.compiler.lint.Findings;
import dev.pbc.compiler.lint.Findings.Kind;
import dev.pbc.compiler.lint.Linter;
import dev.pbc.compiler.lint.Trees;
import dev.pbc.runtime.lang.LanguageRuntime;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The warnings that both dialects have. */
public class DialectLinter extends Linter {
  protected final List<PrimiStmt> script;
  protected final List<Object> nodes;
  protected final Bindings<PrimiExpr> bindings = new Bindings<>();

  /** Every string that the script writes to as a key. */
  private final Set<Object> writtenKeys = new HashSet<>();

  private boolean writesUnknownKeys;

  public DialectLinter(Findings findings, LanguageRuntime language, List<PrimiStmt> script) {
    super(findings, language);
    this.script = script;
    nodes = Trees.nodesOf(script);
    for (Object node : nodes) {
      noteBindings(node, bindings);
      for (PrimiExpr.Subscript step :
          node instanceof Assign write ? write.path() : List.<PrimiExpr.Subscript>of()) {
        writesUnknownKeys |= !(step.key() instanceof Literal);
        writtenKeys.add(step.key() instanceof Literal key ? key.value() : step);
      }
    }
  }

  private static void noteBindings(Object node, Bindings<PrimiExpr> into) {
    if (node instanceof Assign assign && assign.path().isEmpty()) {
      into.bind(assign.variable().name(), assign.operator() == null ? assign.value() : null);
    } else if (node instanceof PrimiStmt.Define define) {
      into.bind(define.function().name(), define.function());
    } else if (node instanceof PrimiExpr.Function function) {
      function.parameters().forEach(parameter -> into.bind(parameter, null));
    } else if (node instanceof PrimiStmt.For loop) {
      into.bind(loop.variable(), null);
      into.bind(Objects.requireNonNullElse(loop.key(), ""), null);
    } else if (node instanceof PrimiStmt.Try attempt && attempt.message() != null) {
      into.bind(attempt.message().name(), null);
    }
  }

  public final void run() {
    checkBlock(script, true);
    checkScope(script, Set.of());
    nodes.forEach(this::check);
  }

  protected void check(Object node) {
    if (node instanceof PrimiStmt.Branch branch) {
      checkCondition(branch.condition(), false);
    } else if (node instanceof PrimiStmt.While loop) {
      checkCondition(loop.condition(), true);
    } else if (node instanceof PrimiExpr.Function function) {
      checkBlock(function.body(), true);
    } else if (node instanceof PrimiExpr.Call call && call.callee() instanceof Name name) {
      checkCall(call, name);
    } else if (node instanceof Assign assign && assign.operator() == null) {
      checkReversedSign(assign.at());
    } else if (node instanceof PrimiExpr.Array array) {
      Set<Object> seen = new HashSet<>();
      for (PrimiExpr.Item item : array.items()) {
        if (item.key() instanceof Literal key) {
          checkDistinct(seen, key.value(), key, array.at());
        }
      }
    } else if (node instanceof PrimiExpr.Index index) {
      checkRead(index);
    } else if (node instanceof PrimiExpr.ChainedCall call && call.name().equals("format")) {
      checkFormat(call);
    }
  }

  /** Assigning what a call gives and testing it is an idiom, and so is stepping through a list. */
  protected final void checkCondition(PrimiExpr condition, boolean ofLoop) {
    if (condition instanceof Assign assign && assign.operator() == null) {
      PrimiExpr value = assign.value();
      while (value instanceof PrimiExpr.Logical logical) {
        value = logical.left();
      }
      if (value instanceof Literal
          || (!ofLoop
              && !(value instanceof PrimiExpr.Call || value instanceof PrimiExpr.ChainedCall))) {
        assignmentAsCondition(assign, assign.at());
      }
    } else if (condition instanceof PrimiExpr.Function function
        && function.parameters().size() == 1) {
      warn(
          Kind.SUSPICIOUS_OPERATOR,
          function,
          function.at(),
          "'=>' makes a function, which is no condition",
          "to compare, write '>='");
    }
  }

  private void checkCall(PrimiExpr.Call call, Name name) {
    int count = call.arguments().size();
    if (bindings.only(name.name()) instanceof PrimiExpr.Function function) {
      checkFunction(
          call,
          call.at(),
          name.name(),
          function.parameters(),
          function.parameters().size(),
          count,
          0);
    } else if (name.name().equals("import")
        && count == 1
        && call.arguments().get(0) instanceof Literal path
        && path.value() instanceof String file) {
      findings.addImport(file, span(call, call.at()));
    } else if (!bindings.isBound(name.name())) {
      checkBuiltin(call, call.at(), name.name(), name.name(), count, 0);
    }
  }

  private void checkRead(PrimiExpr.Index index) {
    if (index.container() instanceof Name name
        && bindings.only(name.name()) instanceof PrimiExpr.Array literal
        && index.subscript().key() instanceof Literal read
        && read.value() instanceof String key
        && !writesUnknownKeys
        && !writtenKeys.contains(key)
        && literal.items().stream().allMatch(item -> item.key() instanceof Literal)) {
      checkKey(
          index,
          index.subscript().at(),
          key,
          literal.items().stream()
              .map(item -> ((Literal) Objects.requireNonNull(item.key())).value().toString())
              .toList());
    }
  }

  private void checkFormat(PrimiExpr.ChainedCall call) {
    if (call.subject() instanceof Literal literal
        && literal.value() instanceof String format
        && !bindings.isBound("string_format")) {
      Matcher foreign =
          Pattern.compile("\\{\\w*:[<>^,.\\d]*[dfs%]?\\}|%[.\\d]*[dfs]\\b").matcher(format);
      if (foreign.find()) {
        warn(
            Kind.PLACEHOLDER,
            call,
            call.at(),
            "'" + foreign.group() + "' is no placeholder, and stays as it is",
            foreign.group().contains("f") ? adviceOnPlaces() : "write {}");
      }
    }
  }

  protected String adviceOnPlaces() {
    return "write {}, and round the number first";
  }

  // Values that are dropped

  /** A block is last if the function or the script ends with it. */
  private void checkBlock(List<PrimiStmt> block, boolean isLast) {
    checkReachable(
        block,
        statement -> statement instanceof PrimiStmt.Return || statement instanceof PrimiStmt.Jump);
    for (int index = 0; index < block.size(); index++) {
      PrimiStmt statement = block.get(index);
      boolean ends = isLast && index == block.size() - 1;
      boolean followsReturn = index > 0 && block.get(index - 1) instanceof PrimiStmt.Return;
      if (statement instanceof PrimiStmt.Evaluate evaluate
          && !(ends && block == script)
          && !followsReturn) {
        checkDropped(evaluate.expression(), ends);
      } else if (statement instanceof PrimiStmt.If chain) {
        chain.branches().forEach(branch -> checkBlock(branch.body(), ends));
        checkBlock(chain.otherwise(), ends);
      } else if (statement instanceof PrimiStmt.While loop) {
        checkBlock(loop.body(), false);
      } else if (statement instanceof PrimiStmt.For loop) {
        checkBlock(loop.body(), false);
      } else if (statement instanceof PrimiStmt.Try attempt) {
        // The body may work a value out just to see whether that fails.
        checkBlock(attempt.handler(), ends);
      }
    }
  }

  private void checkDropped(PrimiExpr value, boolean ends) {
    if (!findings.isComplete()
        || Trees.nodesOf(value, PrimiExpr.Function.class::isInstance).stream()
            .anyMatch(this::mayHaveEffect)) {
      return;
    }
    String hint = null;
    if (ends) {
      hint = "to make it the result, write return " + written(value, "before it");
    } else if (value instanceof PrimiExpr.ChainedCall call && call.subject() instanceof Name name) {
      hint =
          "'"
              + call.name()
              + "' gives a new value and changes nothing: write "
              + name.name()
              + " = "
              + written(value, "...");
    } else if (text.startsWith(
        "==",
        value instanceof PrimiExpr.Comparison test
            ? test.at()
            : value instanceof PrimiExpr.Binary sum ? sum.at() : text.length())) {
      hint = "to assign, write '='";
    }
    unusedValue(value, 0, hint);
  }

  protected boolean mayHaveEffect(Object node) {
    return node instanceof Assign
        || node instanceof PrimiExpr.Increment
        || node instanceof PrimiExpr.Call
        || node instanceof PrimiExpr.ChainedCall;
  }

  // Assignments that are lost

  private void checkScope(List<PrimiStmt> body, Set<String> outer) {
    List<Object> own = Trees.nodesOf(body, PrimiExpr.Function.class::isInstance);
    List<Assign> assignments = Trees.ofType(own, Assign.class);
    Set<String> visible = new HashSet<>(outer);
    assignments.forEach(assign -> visible.add(assign.variable().name()));
    Set<String> reported = new HashSet<>();
    for (Assign assign : assignments) {
      String name = assign.variable().name();
      if (assign.path().isEmpty()
          && outer.contains(name)
          && reported.add(name)
          && findings.isComplete()
          && isLost(assign, body)) {
        warn(
            Kind.LOST_ASSIGNMENT,
            assign,
            assign.at(),
            "this changes only the function's own '" + name + "', and not the one outside it",
            "return the new value and assign it outside");
      }
    }
    for (PrimiExpr.Function function : Trees.ofType(own, PrimiExpr.Function.class)) {
      Set<String> inherited =
          new HashSet<>(
              Trees.ofType(Trees.nodesOf(function.body()), Assign.class).stream()
                  .map(assign -> assign.variable().name())
                  .filter(visible::contains)
                  .toList());
      function.parameters().forEach(inherited::remove);
      checkScope(function.body(), inherited);
    }
  }

  /** Whether nothing in a function reads a variable but the assignments to it. */
  private static boolean isLost(Assign first, List<PrimiStmt> body) {
    String name = first.variable().name();
    Predicate<Object> assignsIt =
        node ->
            node instanceof Assign assign
                && assign.path().isEmpty()
                && assign.variable().name().equals(name);
    Predicate<Object> readsIt =
        node ->
            (node instanceof Name read && read.name().equals(name))
                || (node instanceof PrimiExpr.ChainedCall call && call.name().equals(name));
    // A function that updates a counter and then returns it is lost just the same.
    boolean updates =
        first.operator() != null || Trees.nodesOf(first.value()).stream().anyMatch(readsIt);
    Predicate<Object> returnsIt =
        node ->
            updates
                && node instanceof PrimiStmt.Return exit
                && exit.value() != null
                && readsIt.test(exit.value());
    return Trees.nodesOf(body, assignsIt.or(returnsIt)).stream().noneMatch(readsIt);
  }
}
