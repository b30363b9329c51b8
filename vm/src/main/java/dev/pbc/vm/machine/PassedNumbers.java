package dev.pbc.vm.machine;

import dev.pbc.runtime.value.Tagged;
import org.jspecify.annotations.Nullable;

/**
 * Lets compiled functions pass numbers to each other without boxing them. The sender stores the
 * {@link Tagged} number in one of the machine's fields, and passes {@link #MARK} in its place. The
 * receiver takes it out before it does anything else. Each argument position has a field, and the
 * result uses the first.
 *
 * <p>Only the numbered methods of {@link CallTarget} take or return the mark.
 */
public final class PassedNumbers {
  public static final Object MARK = new Object();

  private PassedNumbers() {}

  /** What to pass for an integer that has been stored in the field. A large one must be boxed. */
  public static Object markOrBox(long integer) {
    return Tagged.excess(integer) == 0 ? MARK : (Object) integer;
  }

  /** The value that was passed, as a tagged number; {@link Tagged#NONE} if it has no such form. */
  public static long take(@Nullable Object passed, long field) {
    return passed == MARK ? field : Tagged.of(passed);
  }

  /** The value that was passed, as an object. */
  public static Object resolve(Object passed, long field) {
    return passed == MARK ? Tagged.box(field) : passed;
  }

  /** Replaces each mark among the first elements of an array, and returns the array. */
  public static Object[] resolve(Machine machine, Object[] arguments) {
    for (int at = 0; at < Math.min(arguments.length, CallTarget.MAX_DIRECT_ARGUMENTS); at++) {
      if (arguments[at] == MARK) {
        arguments[at] = Tagged.box(field(machine, at));
      }
    }
    return arguments;
  }

  private static long field(Machine machine, int position) {
    return switch (position) {
      case 0 -> machine.passed0;
      case 1 -> machine.passed1;
      case 2 -> machine.passed2;
      case 3 -> machine.passed3;
      case 4 -> machine.passed4;
      default -> machine.passed5;
    };
  }
}
