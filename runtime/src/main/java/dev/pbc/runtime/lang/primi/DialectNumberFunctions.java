package dev.pbc.runtime.lang.primi;

import static dev.pbc.runtime.value.NativeFunction.of1;
import static dev.pbc.runtime.value.NativeFunction.of2;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import org.jspecify.annotations.Nullable;

/** The mathematics that is builtins in one dialect and methods in the other. */
public abstract class DialectNumberFunctions {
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
                  (run, n, places) ->
                      Rounding.round(run, number(n), Arithmetic.toLong(number(places))))
              .withDefaults(0L);
      case "pow" ->
          of2(name, (run, n, exponent) -> Arithmetic.raised(run, number(n), number(exponent)))
              .withDefaults(2L);
      case "sqrt" -> of1(name, (run, n) -> Math.sqrt(real(n)));
      case "sin" -> of1(name, (run, n) -> StrictMath.sin(angle(run, n)));
      case "cos" -> of1(name, (run, n) -> StrictMath.cos(angle(run, n)));
      case "tan" -> of1(name, (run, n) -> StrictMath.tan(angle(run, n)));
      case "atan" -> of1(name, (run, n) -> StrictMath.atan(angle(run, n)));
      default -> null;
    };
  }

  /** An angle is first reduced to a small one, which for a vast angle takes many digits of pi. */
  private double angle(Run run, Object argument) {
    double angle = real(argument);
    run.step(Math.abs(angle) < 1e6 ? 1 : 4);
    return angle;
  }

  private double real(Object argument) {
    return Arithmetic.toDouble(number(argument));
  }
}
