package dev.pbc.runtime.value;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.JavaStack;
import dev.pbc.runtime.meter.Meter;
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

  /** Checks that awkward values never make an operator or function throw a Java exception. */
  public static void assertTotal(LanguageRuntime language, List<NativeFunction> functions) {
    int count = awkwardValues().length;
    for (int choice = 0; choice < count * count * count; choice++) {
      Object[] values = awkwardValues();
      Object a = values[choice % count];
      Object b = values[choice / count % count];
      Object c = values[choice / count / count];
      for (NativeFunction function : functions) {
        Object[] arguments = {a, b, c};
        for (int given = 0; given <= arguments.length; given++) {
          if (function.signature().accepts(given)) {
            Object[] some = Arrays.copyOf(arguments, given);
            assertEnds(run -> function.invoke(run, some));
          }
        }
      }
      assertEnds(run -> language.setIndex(run, a, b, c));
      if (choice < count * count) {
        assertOperatorsEnd(language, a, b);
      }
    }
  }

  private static void assertOperatorsEnd(LanguageRuntime language, Object a, Object b) {
    for (BinaryOperator operator : BinaryOperator.values()) {
      assertEnds(run -> language.binary(run, operator, a, b));
    }
    for (UnaryOperator operator : UnaryOperator.values()) {
      assertEnds(run -> language.unary(run, operator, a));
    }
    assertEnds(run -> language.getIndex(run, a, b, Access.GET));
    assertEnds(run -> language.append(run, a, b));
    assertEnds(run -> language.iterate(run, a, null));
    assertEnds(run -> language.toCallable(run, a, null));
    assertEnds(run -> language.display(run, a));
  }

  private static Object[] awkwardValues() {
    Meter meter = new Meter(Budget.NONE);
    return new Object[] {
      Nil.NIL,
      true,
      0L,
      -1L,
      Long.MIN_VALUE,
      Long.MAX_VALUE,
      0.5,
      Double.NaN,
      Double.POSITIVE_INFINITY,
      Str.of("$0"),
      Sequence.of(meter, new Object[] {1L, Nil.NIL}),
      Table.ofArray(meter, new Object[] {1L}),
      new RangeCursor(0, 1, 1)
    };
  }

  private static void assertEnds(Function<Run, Object> action) {
    try {
      assertNotNull(action.apply(new LibraryRun()));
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
    throw new UnsupportedOperationException("there is no script");
  }
}
