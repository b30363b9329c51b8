package dev.pbc.compiler.emit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of values for {@link TreeWalker} and {@link ToyMachine}, and the record of what a run
 * did. It is lenient, so that random programs get far.
 */
final class ToyWorld {
  private static final int MAX_STEPS = 150;

  /** A function of at most one argument. */
  interface Routine {
    Object call(@Nullable Object argument);
  }

  /** A variable; null is unset. */
  static final class Box {
    @Nullable Object value;

    Box(@Nullable Object value) {
      this.value = value;
    }
  }

  /** Gives 0 and 1, with the keys 10 and 11. */
  static final class Counter {
    long item = -1;
  }

  /** A script error. */
  static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Fault(String message) {
      super(message, null, false, false);
    }
  }

  /** A limit, which nothing catches. */
  static final class OutOfSteps extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  final Box global = new Box(null);
  private final List<String> events = new ArrayList<>();
  private final Random coin = new Random(1);

  List<String> eventsOf(Routine main) {
    try {
      events.add("result " + show(main.call(null)));
    } catch (Fault fault) {
      events.add("error " + fault.getMessage());
    } catch (OutOfSteps limit) {
      events.add("limit");
    }
    return events;
  }

  Routine builtin(String name) {
    return argument -> {
      events.add(name + " " + show(argument));
      if (events.size() > MAX_STEPS) {
        throw new OutOfSteps();
      }
      return name.equals("flip") ? (Object) (coin.nextInt(3) > 0) : argument;
    };
  }

  private static String show(@Nullable Object value) {
    return value instanceof Routine ? "function" : String.valueOf(value);
  }

  static Object read(Box box, int line, int column) {
    if (box.value == null) {
      throw new Fault("unset at " + line + ":" + column);
    }
    return box.value;
  }

  static boolean truth(Object value, int line, int column) {
    if (value instanceof Routine) {
      throw new Fault("no truth at " + line + ":" + column);
    }
    return value instanceof Long number ? number % 2 == 0 : value.equals(true);
  }

  static boolean not(Object value) {
    if (value instanceof Routine) {
      throw new Fault("no opposite");
    }
    return !truth(value, 0, 0);
  }

  static Object add(Object left, Object right) {
    return (left instanceof Long a ? a : 1) * 3 + (right instanceof Long b ? b : 2);
  }

  static Object call(Object callee, @Nullable Object argument) {
    return callee instanceof Routine routine ? routine.call(argument) : callee;
  }

  static Fault rethrown(Object error) {
    return error instanceof Fault fault ? fault : new Fault("not an error");
  }
}
