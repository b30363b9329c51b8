package dev.pbc.runtime.value;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.JavaStack;
import dev.pbc.runtime.meter.Meter;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A run under small limits with no machine behind it, for testing a language's library. */
public final class LibraryRun extends Run {
  public final StringBuilder output = new StringBuilder();
  public final Queue<String> input = new ArrayDeque<>();

  private final SplittableRandom random = new SplittableRandom(1);

  public LibraryRun() {
    super(new Budget(1_000_000, 8 << 20, 100, 1 << 20, Budget.UNLIMITED, JavaStack.SMALL));
  }

  private LibraryRun(Budget budget) {
    super(budget);
  }

  public static LibraryRun unlimited(NumberMode numbers) {
    LibraryRun run = new LibraryRun(Budget.NONE);
    run.useNumbers(numbers);
    return run;
  }

  /** Checks that awkward values never make an operator or function throw a Java exception. */
  public static void assertTotal(LanguageRuntime language, List<NativeFunction> functions) {
    for (NumberMode mode : NumberMode.values()) {
      assertTotal(language, functions, mode);
    }
  }

  private static void assertTotal(
      LanguageRuntime language, List<NativeFunction> functions, NumberMode mode) {
    int count = awkwardValues(mode).length;
    for (int choice = 0; choice < count * count * count; choice++) {
      Object[] values = awkwardValues(mode);
      Object a = values[choice % count];
      Object b = values[choice / count % count];
      Object c = values[choice / count / count];
      for (NativeFunction function : functions) {
        Object[] arguments = {a, b, c};
        for (int given = 0; given <= arguments.length; given++) {
          if (function.signature().accepts(given) && choice < Math.pow(count, given)) {
            Object[] some = Arrays.copyOf(arguments, given);
            assertEnds(mode, run -> function.invoke(run, some));
          }
        }
      }
      assertEnds(mode, run -> language.setIndex(run, a, b, c));
      if (choice < count * count) {
        assertOperatorsEnd(language, a, b, mode);
      }
    }
  }

  private static void assertOperatorsEnd(
      LanguageRuntime language, Object a, Object b, NumberMode mode) {
    for (BinaryOperator operator : BinaryOperator.values()) {
      assertEnds(mode, run -> language.binary(run, operator, a, b));
    }
    for (UnaryOperator operator : UnaryOperator.values()) {
      assertEnds(mode, run -> language.unary(run, operator, a));
    }
    assertEnds(mode, run -> language.getIndex(run, a, b, Access.GET));
    assertEnds(mode, run -> language.getIndex(run, a, b, Access.PEEK));
    assertEnds(mode, run -> language.append(run, a, b));
    assertEnds(mode, run -> language.iterate(run, a, null));
    assertEnds(mode, run -> language.toCallable(run, a, null));
    assertEnds(mode, run -> language.display(run, a));
  }

  private static Object[] awkwardValues(NumberMode mode) {
    Meter meter = new Meter(Budget.NONE);
    boolean binary = mode == NumberMode.BINARY;
    return new Object[] {
      Nil.NIL,
      true,
      0L,
      -1L,
      Long.MIN_VALUE,
      Long.MAX_VALUE,
      binary ? (Object) 0.5 : new BigDecimal("0.5"),
      binary ? (Object) Double.NaN : new BigDecimal("-1e-6176"),
      binary ? (Object) Double.POSITIVE_INFINITY : new BigDecimal("1e6144"),
      Str.of("$0"),
      Str.of("days"),
      Moment.of(meter, LocalDate.of(9999, 12, 31)),
      Moment.of(meter, Instant.EPOCH),
      Sequence.of(meter, new Object[] {1L, Nil.NIL}),
      Table.ofArray(meter, new Object[] {1L}),
      new RangeCursor(0, 1, 1)
    };
  }

  private static void assertEnds(NumberMode mode, Function<Run, Object> action) {
    LibraryRun run = new LibraryRun();
    run.useNumbers(mode);
    try {
      assertNotNull(action.apply(run));
    } catch (Failure failure) {
      assertNotNull(failure.getMessage());
    }
  }

  public Object callBuiltin(LanguageRuntime language, String name, Object... arguments) {
    return call((Callable) language.builtin(name), arguments);
  }

  @Override
  public Object call(Callable function, Object... arguments) {
    return ((NativeFunction) function).invoke(this, arguments);
  }

  @Override
  public void print(Str text) {
    output(text.utf8Length());
    output.append(text);
  }

  @Override
  public @Nullable Str readLine() {
    return input.isEmpty() ? null : Str.of(this, input.remove());
  }

  @Override
  public SplittableRandom random() {
    return random;
  }

  @Override
  public Namespace namespace() {
    return new Namespace() {
      @Override
      public NumberMode numbers() {
        return LibraryRun.this.numbers();
      }

      @Override
      public @Nullable Object lookUp(String global) {
        return null;
      }

      @Override
      public Callable function(int functionIndex) {
        throw new UnsupportedOperationException("there is no script");
      }

      @Override
      public int indexOf(Callable function) {
        throw new UnsupportedOperationException("there is no script");
      }

      @Override
      public void report(Visitor visitor) {}
    };
  }
}
