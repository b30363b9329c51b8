package dev.pbc.vm.ops;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.Tagged;
import java.math.BigDecimal;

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
    double tolerance = language.tolerance();
    return (tolerance == 0 || isClearCut(left, right, tolerance))
        ? holdsExactly(left, right, outcomes)
        : ask(left, right, outcomes, run, language);
  }

  /** Whether two doubles compare in the same way with a tolerance as without one. */
  public static boolean isClearCut(double left, double right, double tolerance) {
    return Arithmetic.clearlyDiffer(left, right, tolerance) || left == right;
  }

  private static boolean holdsExactly(double left, double right, int outcomes) {
    int outcome =
        left < right
            ? Outcomes.LESS
            : left > right ? Outcomes.GREATER : left == right ? Outcomes.EQUAL : 0;
    return (outcomes & outcome) != 0 || (outcome == 0 && outcomes == Outcomes.UNEQUAL);
  }

  /** Compares any operands. It is quickest for those that are not two numbers of the same type. */
  public static boolean holdsMixed(
      Object left, Object right, int outcomes, Run run, LanguageRuntime language) {
    if (left instanceof Str a
        && right instanceof Str b
        && Outcomes.isEquality(outcomes)
        && language.equalsByContent(b)) {
      return a.contentEquals(run, b) == (outcomes == Outcomes.EQUAL);
    }
    return holdsRarely(left, right, outcomes, run, language);
  }

  private static boolean holdsRarely(
      Object left, Object right, int outcomes, Run run, LanguageRuntime language) {
    if (left instanceof Long a && right instanceof Long b) {
      return holds(a.longValue(), b.longValue(), outcomes);
    }
    if ((left instanceof BigDecimal || right instanceof BigDecimal)
        && Arithmetic.isNumber(left)
        && Arithmetic.isNumber(right)) {
      return holds(Arithmetic.compareNumbers(left, right), 0, outcomes);
    }
    long a = Tagged.of(left);
    long b = Tagged.of(right);
    if (a != Tagged.NONE && b != Tagged.NONE) {
      return holds(Tagged.toDouble(a), Tagged.toDouble(b), outcomes, run, language);
    }
    if (right == Nil.NIL && Outcomes.isEquality(outcomes) && language.nilEqualsOnlyItself()) {
      return (left == right) == (outcomes == Outcomes.EQUAL);
    }
    if (left instanceof Boolean && right instanceof Boolean && Outcomes.isEquality(outcomes)) {
      return (left == right) == (outcomes == Outcomes.EQUAL);
    }
    if (left instanceof Moment first && right instanceof Moment second) {
      return holds(first.compare(second), 0, outcomes);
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
    return left == right || (right != Nil.NIL && identicalObjects(left, right, run, language));
  }

  private static boolean identicalObjects(
      Object left, Object right, Run run, LanguageRuntime language) {
    if (left instanceof Table) {
      return right instanceof Table
          && language.binary(run, BinaryOperator.IDENTICAL, left, right) == Boolean.TRUE;
    } else if (left instanceof BigDecimal a) {
      return right instanceof BigDecimal b && a.compareTo(b) == 0;
    }
    return left instanceof Moment moment && moment.isSame(right);
  }
}
