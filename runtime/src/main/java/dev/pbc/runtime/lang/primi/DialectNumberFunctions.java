package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.value.Intrinsic;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import org.jspecify.annotations.Nullable;

/** The mathematical functions. They are builtins in Primi, and methods in Primi Classic. */
public abstract class DialectNumberFunctions {
  /** Returns the argument if it is a number. Otherwise it fails with the dialect's own message. */
  protected abstract Object number(Object argument);

  /** Declares the functions; see {@link LibraryQuery}. */
  public final @Nullable NativeFunction numberFunction(LibraryQuery query) {
    if (query.is("floor"))
      return query
          .of1((run, n) -> Rounding.floor(run, number(n)))
          .withIntrinsics(Intrinsic.FLOOR_TO_INTEGER);
    if (query.is("ceil"))
      return query
          .of1((run, n) -> Rounding.ceil(run, number(n)))
          .withIntrinsics(Intrinsic.CEIL_TO_INTEGER);
    if (query.is("round"))
      return query
          .of2(
              (run, n, places) -> Rounding.round(run, number(n), Arithmetic.toLong(number(places))))
          .withDefaults(0L);
    if (query.is("pow"))
      return query
          .of2((run, n, exponent) -> Arithmetic.raised(run, number(n), number(exponent)))
          .withDefaults(2L);
    if (query.is("sqrt"))
      return query
          .of1((run, n) -> Arithmetic.squareRoot(run, number(n)))
          .withIntrinsics(Intrinsic.SQRT);
    if (query.is("sin"))
      return query.of1((run, n) -> Arithmetic.realOf(run, StrictMath.sin(angle(run, n))));
    if (query.is("cos"))
      return query.of1((run, n) -> Arithmetic.realOf(run, StrictMath.cos(angle(run, n))));
    if (query.is("tan"))
      return query.of1((run, n) -> Arithmetic.realOf(run, StrictMath.tan(angle(run, n))));
    if (query.is("atan"))
      return query.of1((run, n) -> Arithmetic.realOf(run, StrictMath.atan(angle(run, n))));
    return null;
  }

  private double angle(Run run, Object argument) {
    return Arithmetic.toAngle(run, number(argument));
  }
}
