package dev.pbc.runtime.primi;

import static dev.pbc.runtime.value.NativeFunction.of1;
import static dev.pbc.runtime.value.NativeFunction.of2;

import dev.pbc.runtime.number.Arithmetic;
import dev.pbc.runtime.number.Rounding;
import dev.pbc.runtime.value.NativeFunction;
import org.jspecify.annotations.Nullable;

/** The mathematics that is builtins in one dialect and methods in the other. */
public abstract class NumberFunctions {
  /** Gives an argument back if it is a number, and otherwise fails in the dialect's words. */
  protected abstract Object number(Object argument);

  /** The function with this name, or null. */
  public final @Nullable NativeFunction numberFunction(String name) {
    return switch (name) {
      case "floor" -> of1(name, (run, n) -> Rounding.floor(number(n)));
      case "ceil" -> of1(name, (run, n) -> Rounding.ceil(number(n)));
      case "round" ->
          of2(
                  name,
                  (run, n, places) -> Rounding.round(number(n), Arithmetic.toLong(number(places))))
              .withDefaults(0L);
      case "pow" ->
          of2(name, (run, n, exponent) -> Arithmetic.raised(number(n), number(exponent)))
              .withDefaults(2L);
      case "sqrt" -> of1(name, (run, n) -> Math.sqrt(real(n)));
      case "sin" -> of1(name, (run, n) -> StrictMath.sin(real(n)));
      case "cos" -> of1(name, (run, n) -> StrictMath.cos(real(n)));
      case "tan" -> of1(name, (run, n) -> StrictMath.tan(real(n)));
      case "atan" -> of1(name, (run, n) -> StrictMath.atan(real(n)));
      default -> null;
    };
  }

  private double real(Object argument) {
    return Arithmetic.toDouble(number(argument));
  }
}
