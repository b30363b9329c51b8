package dev.pbc.compiler.lint;

import dev.pbc.compiler.lint.Findings.Kind;
import dev.pbc.compiler.syntax.Extents.Span;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Signature;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The base of each language's linter, with the warnings that they share. A linter warns only of
 * what is surely not meant, since one false warning teaches people to ignore the true ones.
 */
public abstract class Linter {
  private static final int MAX_QUOTED = 40;

  protected final Findings findings;
  protected final LanguageRuntime language;
  protected final String text;

  protected Linter(Findings findings, LanguageRuntime language) {
    this.findings = findings;
    this.language = language;
    text = findings.source.text();
  }

  protected final Span span(Object node, int fallback) {
    return findings.extents().of(node, fallback);
  }

  /** A node as it was written, to be quoted in a hint; or else a stand-in. */
  protected final String written(Object node, String standIn) {
    Span span = findings.extents().of(node);
    String code =
        span == null || span.end() - span.start() > MAX_QUOTED
            ? "\n"
            : text.substring(span.start(), span.end());
    return code.contains("\n") ? standIn : code;
  }

  protected final void warn(
      Kind kind, Object node, int fallback, String message, @Nullable String hint) {
    findings.warn(kind, span(node, fallback), message, hint);
  }

  protected final void assignmentAsCondition(Object assignment, int at) {
    warn(
        Kind.ASSIGNMENT_AS_CONDITION,
        assignment,
        at,
        "this condition assigns a value, and does not compare",
        "to compare, write '=='");
  }

  /** For {@code x == "a" or "b"}. */
  protected final void constantAlternative(Object whole, int at, Object constant, String fix) {
    warn(
        Kind.CONSTANT_OPERAND,
        whole,
        at,
        written(constant, "the constant")
            + " is a condition by itself here, and is not compared with anything",
        "write " + fix);
  }

  /** For a remainder whose sign is written as that of a percentage: {@code 15% - 3}. */
  protected final void checkPercent(int at) {
    int start = at;
    while (start > 0
        && (Character.isDigit(text.charAt(start - 1)) || text.charAt(start - 1) == '.')) {
      start--;
    }
    boolean isNumber =
        start < at && (start == 0 || !Character.isJavaIdentifierPart(text.charAt(start - 1)));
    if (isNumber && at + 1 < text.length() && " \n".indexOf(text.charAt(at + 1)) >= 0) {
      findings.warn(
          Kind.SUSPICIOUS_OPERATOR,
          new Span(start, at + 1),
          "'%' takes a remainder, and is no percent sign",
          "for a percentage, write " + text.substring(start, at) + " / 100");
    }
  }

  /** For {@code x ^ 2} and {@code 10 ^ n}, where the sign is exclusive or. */
  protected final void checkCaret(
      Object whole, int at, @Nullable Object left, @Nullable Object right) {
    if (Objects.equals(right, 2L)
        || Objects.equals(left, 2L)
        || Objects.equals(left, 10L)
        || right instanceof Double
        || left instanceof Double) {
      warn(
          Kind.SUSPICIOUS_OPERATOR,
          whole,
          at,
          "'^' is exclusive or, and no power",
          "for a power, write '**'");
    }
  }

  /** For an assignment whose sign is at an offset: {@code x =+ 1}. */
  protected final void checkReversedSign(int at) {
    if (text.startsWith("=- ", at) || text.startsWith("=+", at)) {
      findings.warn(
          Kind.SUSPICIOUS_OPERATOR,
          new Span(at, at + 2),
          "'" + text.substring(at, at + 2) + "' assigns the value after it, with a sign",
          "write '" + text.charAt(at + 1) + "='");
    }
  }

  protected final void unusedValue(Object expression, int at, @Nullable String hint) {
    warn(Kind.UNUSED_VALUE, expression, at, "this value is never used", hint);
  }

  /** Warns of the first statement that follows one which leaves the block. */
  protected final <S> void checkReachable(List<? extends S> block, Predicate<S> leaves) {
    for (int index = 0; index + 1 < block.size() && findings.isComplete(); index++) {
      Span next = findings.extents().of(block.get(index + 1));
      if (leaves.test(block.get(index)) && next != null) {
        findings.warn(
            Kind.UNREACHABLE,
            next,
            "this never runs, because the statement before it leaves the block",
            written(block.get(index), "").equals("return")
                ? "the value of a 'return' must start on the same line"
                : null);
        return;
      }
    }
  }

  /**
   * Checks the number of arguments of a call.
   *
   * @param receivers how many of them stand before a dot, and so are left out of the message
   */
  protected final void checkArguments(
      Object call,
      int at,
      String name,
      Signature signature,
      int count,
      int receivers,
      @Nullable String hint) {
    if (!signature.accepts(count)) {
      warn(
          Kind.ARGUMENT_COUNT,
          call,
          at,
          "'"
              + name
              + "' takes "
              + signature.describeCount(receivers)
              + ", but is given "
              + (count - receivers),
          hint);
    }
  }

  /** The same for a builtin, if it is one. Arguments that it would ignore count as too many. */
  protected final void checkBuiltin(
      Object call, int at, String name, String global, int count, int receivers) {
    if (language.builtin(global) instanceof NativeFunction function
        && !findings.mayBeDefinedElsewhere(global)) {
      Signature signature = function.signature();
      boolean isFixed =
          signature.rejectsExtra() || !(function.body() instanceof NativeFunction.Variadic);
      if (signature.requiredCount() >= receivers) {
        checkArguments(
            call,
            at,
            name,
            new Signature(
                name, signature.parameterCount(), signature.requiredCount(), isFixed, List.of()),
            count,
            receivers,
            adviceOnCalling(function));
      }
    }
  }

  protected @Nullable String adviceOnCalling(NativeFunction builtin) {
    return builtin.documentation();
  }

  /** The same for a function of the script. */
  protected final void checkFunction(
      Object call,
      int at,
      String name,
      List<String> parameters,
      int required,
      int count,
      int receivers) {
    if (parameters.size() >= receivers && !findings.mayBeDefinedElsewhere(name)) {
      checkArguments(
          call,
          at,
          name,
          new Signature(name, parameters.size(), required, true, List.of()),
          count,
          receivers,
          "its parameters are (" + String.join(", ", parameters) + ")");
    }
  }

  /** For a key that is read from a map whose keys are known, and that is near one of them. */
  protected final void checkKey(Object read, int at, String key, List<String> keys) {
    String hint =
        keys.contains(key) || !findings.isComplete()
            ? null
            : Suggestions.didYouMeanAnyOf(key, keys);
    if (hint != null) {
      warn(Kind.UNKNOWN_KEY, read, at, "nothing gives this map the key '" + key + "'", hint);
    }
  }

  /** Notes a key of a literal, and warns if the literal has had it already. */
  protected final void checkDistinct(Set<Object> seen, Object key, Object node, int at) {
    if (!seen.add(key)) {
      warn(
          Kind.DUPLICATE_KEY,
          node,
          at,
          "the key " + written(node, "here") + " occurs twice, and only its last value is kept",
          null);
    }
  }

  /** By name, the one value of each name that is bound exactly once. It keeps no null. */
  protected static final class Bindings<V> {
    private final Map<String, Optional<V>> values = new HashMap<>();

    public Bindings() {}

    public void bind(String name, @Nullable V value) {
      values.merge(name, Optional.ofNullable(value), (earlier, later) -> Optional.empty());
    }

    public boolean isBound(String name) {
      return values.containsKey(name);
    }

    public @Nullable V only(String name) {
      return values.getOrDefault(name, Optional.empty()).orElse(null);
    }
  }
}
