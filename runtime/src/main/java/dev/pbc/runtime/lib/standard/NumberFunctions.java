package dev.pbc.runtime.lib.standard;

import static dev.pbc.runtime.lib.standard.StandardLibrary.Part.BASICS;
import static dev.pbc.runtime.lib.standard.StandardLibrary.Part.NUMBERS;
import static dev.pbc.runtime.lib.standard.StandardLibrary.Part.ROUNDING;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.value.Intrinsic;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions on numbers. */
final class NumberFunctions extends FunctionGroup {
  /** In the order of the constants of {@link RoundingMode}. */
  private static final List<Str> MODE_NAMES =
      words("up down ceiling floor half_up half_down half_even");

  private static final int STEPS_PER_FUNCTION = 2;

  /** Far more than any number has. With no memory limit, a billion would take seconds. */
  private static final int MAX_FIXED_PLACES = 1_000_000;

  NumberFunctions(StandardLibrary language, LibraryQuery query) {
    super(language, query);
  }

  @Override
  @Nullable NativeFunction declare() {
    if (is(
        ROUNDING,
        "round_to",
        "n places mode?",
        "Rounds to so many places. The mode is `half_up` (the default), `half_even`, `half_down`, `up`, `down`, `ceiling` or `floor`."))
      return query.of3(this::roundTo);
    if (is(
        ROUNDING,
        "fixed",
        "n places",
        "Text with so many places, rounded half up: `fixed(19.9, 2)` is `19.90`."))
      return query.of2(this::fixed);
    if (is(NUMBERS, "clamp", "n low high", "`n`, or the nearer bound if it is outside them."))
      return query.of3(this::clamp);
    if (is(NUMBERS, "exp", "n", "The number e to the power `n`."))
      return query.of1((run, n) -> result(run, n, StrictMath.exp(real(run, n))));
    if (is(NUMBERS, "log", "n", "The natural logarithm."))
      return query.of1((run, n) -> result(run, n, StrictMath.log(real(run, n))));
    if (is(NUMBERS, "div", "a b", "The quotient without its fraction."))
      return query.of2(this::div).withIntrinsics(Intrinsic.QUOTIENT);
    if (is(NUMBERS, "bit_and", "a b", "The bits that both 64-bit integers have."))
      return query
          .of2((run, a, b) -> integer(run, a, "a") & integer(run, b, "b"))
          .withIntrinsics(Intrinsic.BIT_AND);
    if (is(NUMBERS, "bit_or", "a b", "The bits that either has."))
      return query
          .of2((run, a, b) -> integer(run, a, "a") | integer(run, b, "b"))
          .withIntrinsics(Intrinsic.BIT_OR);
    if (is(NUMBERS, "bit_xor", "a b", "The bits that exactly one has."))
      return query
          .of2((run, a, b) -> integer(run, a, "a") ^ integer(run, b, "b"))
          .withIntrinsics(Intrinsic.BIT_XOR);
    if (is(
        NUMBERS, "shift_left", "a bits", "Shifts by 0 to 63 bits, and drops those that overflow."))
      return query.of2((run, a, bits) -> integer(run, a, "a") << distance(run, bits));
    if (is(NUMBERS, "shift_right", "a bits", "Shifts by 0 to 63 bits, and keeps the sign."))
      return query.of2((run, a, bits) -> integer(run, a, "a") >> distance(run, bits));
    if (is(
        BASICS,
        "to_number",
        "v",
        "The number that a string starts with, or 0. A boolean gives 1 or 0."))
      return query.of1(this::toNumber);
    if (is(BASICS, "abs", "n", "Without its sign."))
      return query
          .of1((run, n) -> Arithmetic.abs(run, number(run, n, "n")))
          .withIntrinsics(Intrinsic.ABS);
    if (is(BASICS, "floor", "n", "Rounds down to a whole number."))
      return query
          .of1((run, n) -> Rounding.floor(run, number(run, n, "n")))
          .withIntrinsics(Intrinsic.FLOOR_TO_INTEGER);
    if (is(BASICS, "ceil", "n", "Rounds up to a whole number."))
      return query
          .of1((run, n) -> Rounding.ceil(run, number(run, n, "n")))
          .withIntrinsics(Intrinsic.CEIL_TO_INTEGER);
    if (is(
        BASICS,
        "round",
        "n places?",
        "Rounds halves away from zero. A whole result is an integer."))
      return query.of2(this::round);
    if (is(BASICS, "sqrt", "n", "The square root."))
      return query.of1(this::squareRoot).withIntrinsics(Intrinsic.SQRT);
    if (is(BASICS, "sin", "n", "The sine of an angle in radians."))
      return query.of1((run, n) -> result(run, n, StrictMath.sin(angle(run, n))));
    if (is(BASICS, "cos", "n", "The cosine of an angle in radians."))
      return query.of1((run, n) -> result(run, n, StrictMath.cos(angle(run, n))));
    return null;
  }

  private Object roundTo(Run run, Object n, Object places, Object mode) {
    Object number = number(run, n, "n");
    long count = whole(run, places, "places");
    RoundingMode rounding =
        isGiven(mode)
            ? RoundingMode.valueOf(choice(run, mode, "mode", MODE_NAMES))
            : RoundingMode.HALF_UP;
    try {
      return Rounding.toPlaces(run, number, count, rounding);
    } catch (ScriptError tooLarge) {
      throw failure(tooLarge.getMessage());
    }
  }

  private Object round(Run run, Object n, Object places) {
    Object number = number(run, n, "n");
    return Rounding.round(
        run, number, isGiven(places) ? Arithmetic.toLong(number(run, places, "places")) : 0);
  }

  private Object fixed(Run run, Object n, Object places) {
    Object number = number(run, n, "n");
    long count = whole(run, places, "places", 0, MAX_FIXED_PLACES);
    if (!Arithmetic.isFinite(number)) {
      throw wrongValue(run, "n", "finite", number);
    }
    NumberText.chargePlaces(run, count);
    return Str.of(run, NumberText.fixedHalfUp(run, number, (int) count));
  }

  private Object clamp(Run run, Object n, Object low, Object high) {
    number(run, n, "n");
    if (language.compareNumbers(run, number(run, low, "low"), number(run, high, "high")) > 0) {
      throw failure(
          "low (" + shown(run, low) + ") must not be above high (" + shown(run, high) + ")");
    }
    if (language.compareNumbers(run, n, low) == -1) {
      return low;
    }
    return language.compareNumbers(run, n, high) == 1 ? high : n;
  }

  private Object div(Run run, Object a, Object b) {
    Object dividend = number(run, a, "a");
    if (Arithmetic.isZero(number(run, b, "b"))) {
      throw failure("Division by zero");
    }
    return Arithmetic.wholeQuotient(run, dividend, b);
  }

  private long distance(Run run, Object bits) {
    return whole(run, bits, "bits", 0, Long.SIZE - 1);
  }

  private Object toNumber(Run run, Object v) {
    Object number = NumberParser.lenient(run, v);
    if (number == null) {
      throw wrongType("v", "a string, number or boolean", v);
    }
    return number;
  }

  private Object squareRoot(Run run, Object n) {
    if (Arithmetic.isNegative(number(run, n, "n")) && run.isDecimal()) {
      throw noResult(run, n);
    }
    return Arithmetic.squareRoot(run, n);
  }

  // Functions that are computed as doubles

  private double real(Run run, Object n) {
    run.step(STEPS_PER_FUNCTION);
    return Arithmetic.toDouble(number(run, n, "n"));
  }

  private double angle(Run run, Object n) {
    return Arithmetic.toAngle(run, number(run, n, "n"));
  }

  private Object result(Run run, Object n, double value) {
    if (run.isDecimal() && !Double.isFinite(value)) {
      throw noResult(run, n);
    }
    return Arithmetic.realOf(run, value);
  }

  private ScriptError noResult(Run run, Object n) {
    return failure("there is no finite result for " + shown(run, n));
  }
}
