package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.lang.primi.PrimiExpr.ChainedCall;
import dev.pbc.compiler.lang.primi.PrimiExpr.Comparison;
import dev.pbc.compiler.lang.primi.PrimiExpr.Literal;
import dev.pbc.compiler.lang.primi.PrimiExpr.Name;
import dev.pbc.compiler.lint.Findings;
import dev.pbc.compiler.lint.Findings.Kind;
import dev.pbc.compiler.lint.Trees;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lang.ForeignName;
import dev.pbc.runtime.lang.primi.PrimiRuntime;
import dev.pbc.runtime.lang.primi.PrimiTypes;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The warnings of modern Primi. */
final class PrimiLinter extends DialectLinter {
  private static final Set<String> BUILTINS_WITH_EFFECTS =
      Set.of("print", "assert", "fail", "push", "array_push", "pop", "array_pop", "remove");
  private static final Pattern INSERTION = Pattern.compile("\\$?\\{([A-Za-z_]\\w*)[\\w.()]*\\}");

  /** The names that are used otherwise than after a dot. */
  private final Set<String> plainlyUsed = new HashSet<>();

  /** The reads whose key may be absent. */
  private final Set<Object> tested = Collections.newSetFromMap(new IdentityHashMap<>());

  PrimiLinter(Findings findings, List<PrimiStmt> script) {
    super(findings, PrimiRuntime.INSTANCE, script);
    Trees.ofType(nodes, Name.class).forEach(name -> plainlyUsed.add(name.name()));
  }

  @Override
  protected void check(Object node) {
    if (!tested.contains(node)) {
      super.check(node);
    }
    if (node instanceof PrimiExpr.Conditional choice) {
      checkCondition(choice.condition(), false);
    } else if (node instanceof PrimiExpr.Logical logical) {
      checkLogical(logical);
    } else if (node instanceof Comparison comparison) {
      checkComparison(comparison);
    } else if (node instanceof PrimiExpr.Binary binary) {
      if (binary.operator() == BinaryOperator.REMAINDER) {
        checkPercent(binary.at());
      }
      if (binary.operator() != BinaryOperator.CONCAT) {
        checkBound(binary, binary.at(), binary.left());
      }
    } else if (node instanceof ChainedCall call) {
      checkChained(call);
    } else if (node instanceof PrimiExpr.Index index) {
      checkBound(index, index.subscript().at(), index.container());
    } else if (node instanceof PrimiExpr.Call call) {
      checkBound(call, call.at(), call.callee());
      checkPrinted(call);
    } else if (node instanceof PrimiExpr.Membership test
        && test.sought() instanceof PrimiExpr.Unary not
        && not.operator() == UnaryOperator.NOT) {
      warn(
          Kind.PRECEDENCE,
          test,
          test.at(),
          "'!' applies to the value before 'in', and not to the test",
          "write 'not in'");
    } else if (node instanceof PrimiExpr.NullTest test
        && test.operand() instanceof PrimiExpr.Index) {
      tested.add(test.operand());
    } else if (node instanceof PrimiExpr.Coalesce choice
        && choice.left() instanceof PrimiExpr.Index) {
      tested.add(choice.left());
    }
  }

  private void checkLogical(PrimiExpr.Logical logical) {
    if (!(logical.right() instanceof Literal constant)
        || constant.value() instanceof Boolean
        || (logical.left() instanceof PrimiExpr.Logical earlier
            && earlier.right() instanceof Literal)) {
      return;
    }
    PrimiExpr left =
        logical.left() instanceof PrimiExpr.Logical earlier ? earlier.right() : logical.left();
    if (left.ungrouped() instanceof Comparison test) {
      boolean isEquality =
          test.operator() == BinaryOperator.EQUAL || test.operator() == BinaryOperator.NOT_EQUAL;
      String values = "[" + written(test.right(), "a") + ", " + written(constant, "b") + "]";
      constantAlternative(
          logical,
          logical.at(),
          constant,
          isEquality
              ? written(test.left(), "x")
                  + (test.operator() == BinaryOperator.EQUAL ? " in " : " not in ")
                  + values
              : "a whole comparison on each side");
    } else if (!logical.isAnd()) {
      warn(
          Kind.CONSTANT_OPERAND,
          logical,
          logical.at(),
          "'or' gives true or false, and never " + written(constant, "this constant"),
          "for a default, write " + written(left, "x") + " ?? " + written(constant, "default"));
    }
  }

  private void checkComparison(Comparison test) {
    boolean isEqual = test.operator() == BinaryOperator.EQUAL;
    PrimiExpr other =
        isNull(test.right()) ? test.left() : isNull(test.left()) ? test.right() : null;
    if (other != null && (isEqual || test.operator() == BinaryOperator.NOT_EQUAL)) {
      warn(
          Kind.NULL_COMPARISON,
          test,
          test.at(),
          "this comparison fails if the value is a string, a number or an array",
          "write " + written(other, "x") + (isEqual ? " is null" : " is not null"));
    }
  }

  private static boolean isNull(PrimiExpr expression) {
    return expression instanceof Literal literal && literal.value() == Nil.NIL;
  }

  /** A range binds tighter than all else, so what follows its last bound applies to the array. */
  private void checkBound(PrimiExpr whole, int at, PrimiExpr operand) {
    if (operand instanceof PrimiExpr.Range range) {
      String code = written(whole, "0..n - 1");
      int bound = code.lastIndexOf("..") + 2;
      warn(
          Kind.PRECEDENCE,
          whole,
          at,
          "the range ends at '"
              + written(range, "..")
              + "', and the rest applies to the whole array",
          "put the bound in parentheses: "
              + code.substring(0, bound)
              + "("
              + code.substring(bound)
              + ")");
    }
  }

  private void checkChained(ChainedCall call) {
    String name = call.name();
    if (call.subject() instanceof PrimiExpr.Range range
        && range.to() instanceof Name
        && (name.equals("length") || name.equals("count"))) {
      checkBound(call, call.at(), range);
    }
    List<String> typed = PrimiTypes.NAMES.stream().map(type -> type + "_" + name).toList();
    List<String> builtins =
        typed.stream().filter(global -> language.builtin(global) != null).toList();
    int count = call.arguments().size() + 1;
    boolean isOnNamespace =
        call.subject() instanceof Name subject
            && !bindings.isBound(subject.name())
            && ForeignName.of(subject.name()) != null;
    if (isOnNamespace || typed.stream().anyMatch(bindings::isBound)) {
      return;
    } else if (bindings.only(name) instanceof PrimiExpr.Function own) {
      if (builtins.isEmpty()) {
        checkFunction(call, call.at(), name, own.parameters(), own.parameters().size(), count, 1);
      } else if (!plainlyUsed.contains(name)
          && findings.isComplete()
          && Trees.nodesOf(own).stream().noneMatch(node -> node == call)) {
        warn(
            Kind.HIDDEN_FUNCTION,
            call,
            call.at(),
            "this calls the builtin "
                + String.join(" or ", builtins)
                + " if the value's type has one, and not the script's own '"
                + name
                + "'",
            "write "
                + name
                + "("
                + written(call.subject(), "x")
                + (count > 1 ? ", ..." : "")
                + "), or rename the function");
      }
    } else if (!bindings.isBound(name)
        && (builtins.isEmpty() || (builtins.size() == 1 && language.builtin(name) == null))) {
      checkBuiltin(call, call.at(), name, builtins.isEmpty() ? name : builtins.get(0), count, 1);
    }
  }

  private void checkPrinted(PrimiExpr.Call call) {
    if (call.callee() instanceof Name name
        && name.name().equals("print")
        && call.arguments().size() == 1
        && call.arguments().get(0) instanceof Literal literal
        && literal.value() instanceof String printed) {
      Matcher insertion = INSERTION.matcher(printed);
      if (insertion.find()
          && text.charAt(span(literal, call.at()).start()) != 'f'
          && (bindings.isBound(insertion.group(1))
              || findings.mayBeDefinedElsewhere(insertion.group(1)))) {
        warn(
            Kind.PLACEHOLDER,
            literal,
            call.at(),
            "'" + insertion.group() + "' is printed as it is",
            "to insert values, write an f before the string: f\"{" + insertion.group(1) + "}\"");
      }
    }
  }

  @Override
  protected @Nullable String adviceOnCalling(NativeFunction builtin) {
    return builtin.name().equals("print")
        ? "to print several values, write print(f\"{a} {b}\")"
        : super.adviceOnCalling(builtin);
  }

  @Override
  protected String adviceOnPlaces() {
    return "write {}, and give it x.fixed(2)";
  }

  /** A builtin has none unless it is known to, or is given a function that may. */
  @Override
  protected boolean mayHaveEffect(Object node) {
    if (node instanceof ChainedCall call) {
      return !isPureBuiltin(call.name(), call.arguments());
    } else if (node instanceof PrimiExpr.Call call) {
      return !(call.callee() instanceof Name name && isPureBuiltin(name.name(), call.arguments()));
    }
    return super.mayHaveEffect(node);
  }

  private boolean isPureBuiltin(String name, List<PrimiExpr> arguments) {
    List<String> globals =
        Stream.concat(Stream.of(name), PrimiTypes.NAMES.stream().map(type -> type + "_" + name))
            .toList();
    boolean takesFunction =
        Set.of("map", "filter", "find", "any", "all", "count", "reduce", "sum", "group_by", "sort")
            .contains(name);
    return !BUILTINS_WITH_EFFECTS.contains(name)
        && !name.startsWith("to_")
        && !name.equals("from_json")
        && globals.stream()
            .noneMatch(global -> bindings.isBound(global) || findings.mayBeDefinedElsewhere(global))
        && globals.stream().anyMatch(global -> language.builtin(global) != null)
        && (!takesFunction
            || arguments.stream()
                .allMatch(
                    argument ->
                        argument instanceof PrimiExpr.Function function
                            && Trees.nodesOf(function.body()).stream()
                                .noneMatch(this::mayHaveEffect)));
  }
}
