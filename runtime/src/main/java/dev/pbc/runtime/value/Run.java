package dev.pbc.runtime.value;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.meter.Budget;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What library code may ask of the machine: the meter, the console, random numbers and calls. */
public abstract class Run extends ShadowStack {

  private NumberMode numbers = NumberMode.BINARY;
  private byte walkNumber;

  protected Run(Budget budget) {
    super(budget);
  }

  /**
   * The mode of the script that is running. Scripts of different modes share neither values nor
   * functions, so every number that it holds is of this mode.
   */
  public final NumberMode numbers() {
    return numbers;
  }

  public final boolean isDecimal() {
    return numbers == NumberMode.DECIMAL;
  }

  /** Changes the mode, as control passes to another script. */
  public final void useNumbers(NumberMode mode) {
    // It seldom changes, and comparing is cheaper than a store with its write barrier.
    if (numbers != mode) {
      numbers = mode;
    }
  }

  /**
   * Charges for entering a container at some depth of a recursive walk, and stops one that goes too
   * deep. A walk must also charge a step for each element.
   */
  public final void descend(int depth) {
    int limit = budget().javaStack().valueDepth();
    if (depth > limit) {
      throw new LimitError(
          LimitError.Kind.DEPTH,
          "depth limit exceeded: a value is nested more than " + limit + " deep");
    }
    step(1);
  }

  /**
   * A mark that no value of this run has, unless it has been out of reach for over a hundred walks.
   */
  final byte nextWalkNumber() {
    walkNumber = (byte) (walkNumber % Byte.MAX_VALUE + 1);
    return walkNumber;
  }

  /** Calls a function value. The callee may keep or clear the array. */
  public abstract Object call(Callable function, Object... arguments);

  /** The same with one argument, which may be quicker. */
  public Object call1(Callable function, Object first) {
    return call(function, first);
  }

  public Object call2(Callable function, Object first, Object second) {
    return call(function, first, second);
  }

  /** Writes to the script's output, charging for it. */
  public abstract void print(Str text);

  /** The next line of the script's input without its ending, charged for; null at the end. */
  public abstract @Nullable Str readLine();

  public abstract SplittableRandom random();

  /** The script whose code called the native function or language method that is running. */
  public abstract Namespace namespace();
}
