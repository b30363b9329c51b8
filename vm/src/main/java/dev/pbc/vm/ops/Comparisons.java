package dev.pbc.vm.ops;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** The comparisons that all languages agree on. Each operator is a set of {@link Outcomes}. */
public final class Comparisons {
  private Comparisons() {}

  public static boolean holds(
      Object left, Object right, int outcomes, Run run, LanguageRuntime language) {
    if (left instanceof Long a && right instanceof Long b) {
      return holds(a.longValue(), b.longValue(), outcomes);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return holds(a.doubleValue(), b.doubleValue(), outcomes, run, language);
    }
    return holdsMixed(left, right, outcomes, run, language);
  }

  public static boolean holds(long left, long right, int outcomes) {
    int outcome = left < right ? Outcomes.LESS : left > right ? Outcomes.GREATER : Outcomes.EQUAL;
    return (outcomes & outcome) != 0;
  }

  public static boolean holds(
      double left, double right, int outcomes, Run run, LanguageRuntime language) {
    if (language.areDistinct(left, right)) {
      return holdsApart(left, right, outcomes);
    }
    return left == right
        ? (outcomes & Outcomes.EQUAL) != 0
        : ask(left, right, outcomes, run, language);
  }

  public static boolean holds(
      long left, double right, int outcomes, Run run, LanguageRuntime language) {
    return language.areDistinct((double) left, right)
        ? holdsApart((double) left, right, outcomes)
        : ask(left, right, outcomes, run, language);
  }

  public static boolean holds(
      double left, long right, int outcomes, Run run, LanguageRuntime language) {
    return language.areDistinct(left, (double) right)
        ? holdsApart(left, (double) right, outcomes)
        : ask(left, right, outcomes, run, language);
  }

  private static boolean holdsApart(double left, double right, int outcomes) {
    return left < right ? (outcomes & Outcomes.LESS) != 0 : (outcomes & Outcomes.GREATER) != 0;
  }

  /** Compares any operands. It is quickest for those that are not two numbers of the same type. */
  public static boolean holdsMixed(
      Object left, Object right, int outcomes, Run run, LanguageRuntime language) {
    if (left instanceof Str a
        && right instanceof Str b
        && Outcomes.isEquality(outcomes)
        && language.stringsEqualByContent()) {
      return a.contentEquals(run, b) == (outcomes == Outcomes.EQUAL);
    }
    return holdsRarely(left, right, outcomes, run, language);
  }

  private static boolean holdsRarely(
      Object left, Object right, int outcomes, Run run, LanguageRuntime language) {
    if (left instanceof Long a && right instanceof Double b) {
      return holds(a.longValue(), b.doubleValue(), outcomes, run, language);
    }
    if (left instanceof Double a && right instanceof Long b) {
      return holds(a.doubleValue(), b.longValue(), outcomes, run, language);
    }
    if (Arithmetic.isNumber(left) && Arithmetic.isNumber(right)) {
      return holds(left, right, outcomes, run, language);
    }
    if (left instanceof Boolean && right instanceof Boolean && Outcomes.isEquality(outcomes)) {
      return (left == right) == (outcomes == Outcomes.EQUAL);
    }
    return ask(left, right, outcomes, run, language);
  }

  private static boolean ask(
      Object left, Object right, int outcomes, Run run, LanguageRuntime language) {
    return language.binary(run, Outcomes.operator(outcomes), left, right) == Boolean.TRUE;
  }

  public static boolean identical(Object left, Object right, Run run, LanguageRuntime language) {
    if (left instanceof Long a) {
      return a.equals(right);
    }
    if (left instanceof Double a) {
      return right instanceof Double b && a.doubleValue() == b.doubleValue();
    }
    if (left instanceof Str a) {
      return right instanceof Str b && a.contentEquals(run, b);
    }
    return left == right
        || (left instanceof Table
            && right instanceof Table
            && language.binary(run, BinaryOperator.IDENTICAL, left, right) == Boolean.TRUE);
  }
}
