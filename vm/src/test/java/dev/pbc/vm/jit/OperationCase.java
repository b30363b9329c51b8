package dev.pbc.vm.jit;

import static org.junit.jupiter.api.Assertions.assertNull;

import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.firic.FiricRuntime;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.Tagged;
import dev.pbc.vm.Loader;
import dev.pbc.vm.Scripts;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Tiering;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A function of one operation on {@code a} and {@code b}. It can be compiled for chosen types, and
 * then called with any others.
 */
record OperationCase(String language, String body) {
  private static final long SMALL_LIMIT = 1L << 50;

  /** The values at which a fast path begins or ends. Containers are made afresh for each call. */
  static final List<Supplier<Object>> VALUES = values();

  /** The arguments of the calls that come before compiling. Each list gives other fast paths. */
  static final List<List<List<Supplier<Object>>>> WARM_UPS =
      List.of(
          List.of(pair(8L, 2L)),
          List.of(pair(7L, 2L)),
          List.of(pair(1L << 60, 2L)),
          List.of(pair(7.5, 2.5)),
          List.of(pair(7L, 2.5)),
          List.of(pair(7.5, 2L)),
          List.of(pair(7L, 2.5), pair(7.5, 2L)),
          List.of(pair(7L, 2L), pair(7.5, 2L)),
          List.of(pair(true, false)),
          List.of(pair(Str.of("abc"), 1L)),
          List.of(pair(Str.of("abc"), Str.of("x"))),
          List.of(List.of(() -> array(1L, 2L), () -> 1L)),
          List.of(List.of(() -> array(1.5, 2.5), () -> 1L)),
          List.of(List.of(() -> array(1L, 2L), () -> 0.5)),
          List.of(List.of(() -> array(true, Nil.NIL), () -> 1L)),
          List.of(
              List.of(() -> array(true, Nil.NIL), () -> 0L),
              List.of(() -> array(1L, 2L), () -> 1L)),
          List.of(List.of(() -> map(1L, 2L), () -> Str.of("x"))),
          List.of(List.of(() -> map(0.5, 2L), () -> 1L)),
          List.of(List.of(() -> map(true, 2L), () -> 1.5)),
          List.of(List.of(OperationCase::flags, () -> 1L)),
          List.of(List.of(OperationCase::flags, () -> true)),
          List.of(List.of(() -> sequence(1L, 2L), () -> 1L)),
          List.of(List.of(() -> sequence(1L, 2.5), () -> 0.5)),
          List.of(List.of(() -> sequence(true, Nil.NIL), () -> 1L)));

  static List<OperationCase> all() {
    List<OperationCase> cases = new ArrayList<>();
    add(
        cases,
        "primi",
        """
        a + b; a - b; a * b; a / b; a % b; -a; a + 1; a - 3; a / 4; !a; [a + 1, b * 2]
        a < b; a >= b; a == b; a != b; a <= 2; a == "x"; a != "not packed"
        floor(a); ceil(a); sqrt(a); abs(a); a.length(); a.push(b); round(a); "{}".format(a)
        a[b]; a[b] + 1; a["x"] * 2; a[1] = b * 1; a[b] = 0.5; a["x"] = b; a["new"] = b; a[] = b * 1; a[0] = !b
        for (x in a) { b = b + x } return b; ["x": a * 1, "y": 2]["x"]; (abs if (a > 7) else floor)(a)
        min(a, b); max(a, b); div(a, b); bit_and(a, b); bit_or(a, b); bit_xor(a, b)
        a.x; a.x = b; a.x += b; a.x ?? b; a[b] ?? 5; a is null; b in a
        (round if (a > 7) else pow)(a); (array_get if (a > 7) else string_replace)([] if (a > 7) else "", "k", b.to_string())
        """);
    add(
        cases,
        "miniphp",
        """
        $a < $b; $a >= $b; $a == $b; $a != $b; $a === $b; $a <=> $b; $a == "x"; $a == "1"; $a === null
        $a << $b; $a >> $b; $a & $b; $a | $b; $a ^ $b; $a . $b; ++$a; --$a; $a[$b] ?? 5
        min($a, $b); max($a, $b); intdiv($a, $b); (int) $a; floor($a); ceil($a); count($a); strlen($a)
        $a[1] = $b; $a["new"] = $b; str_pad($a, 3); ($b == 2 ? fn($x) => $x : "round")($a)
        (fn($x, $y) => $x[0] = $y)([$a][0], $b)
        """);
    add(
        cases,
        "firic",
        """
        a < b; a == b; a == null; a % b; a[b]; a[b] * 2; len(a); floor(a); abs(a); sqrt(a); a.insert(b); [a * 1, b * 1]
        a[1] = b * 1; for x in a { b += x } return b
        """);
    return cases;
  }

  private static void add(List<OperationCase> cases, String language, String bodies) {
    for (String body : bodies.split("; |\n", 0)) {
      cases.add(new OperationCase(language, body));
    }
  }

  private static List<Supplier<Object>> values() {
    List<Supplier<Object>> values = new ArrayList<>();
    for (Object value :
        List.<Object>of(
            0L,
            1L,
            2L,
            -1L,
            -7L,
            63L,
            64L,
            SMALL_LIMIT - 1,
            SMALL_LIMIT,
            -SMALL_LIMIT,
            (1L << 53) + 1,
            Long.MAX_VALUE,
            Long.MIN_VALUE,
            Tagged.NONE,
            0.0,
            -0.0,
            2.0,
            -2.5,
            0.3,
            0.1 + 0.2,
            0x1p53,
            1e19,
            Double.NaN,
            Double.longBitsToDouble(-1),
            Double.NEGATIVE_INFINITY,
            true,
            Nil.NIL,
            Str.EMPTY,
            Str.of("x"),
            Str.of("x\0"),
            Str.of("1"),
            Str.of("not packed"),
            Str.of("\u0436\u0437"))) {
      values.add(() -> value);
    }
    for (Object item : List.<Object>of(5L, 0.5, Long.MAX_VALUE, Nil.NIL)) {
      values.add(() -> array(1L, item));
      values.add(() -> map(item, 2L));
      values.add(() -> sequence(1L, item));
    }
    values.add(OperationCase::array);
    values.add(OperationCase::flags);
    values.add(
        () -> {
          Table shared = array(1L, 2L);
          shared.share();
          return shared;
        });
    return values;
  }

  private static List<Supplier<Object>> pair(Object first, Object second) {
    return List.of(() -> first, () -> second);
  }

  private static Table array(Object... items) {
    return Table.ofArray(Meter.unlimited(), items);
  }

  private static Table flags() {
    Table table = array();
    table.append(Meter.unlimited(), true);
    table.append(Meter.unlimited(), false);
    return table;
  }

  private static Table map(Object atX, Object atOne) {
    return (Table)
        FiricRuntime.INSTANCE.makeMap(
            new Machine(Budget.NONE, text -> {}),
            new Object[] {Str.of("x"), 1L},
            new Object[] {atX, atOne});
  }

  private static Sequence sequence(Object... items) {
    return Sequence.of(Meter.unlimited(), items);
  }

  boolean usesB() {
    return body.matches(".*\\bb\\b.*");
  }

  Loaded load(Tiering tiering) {
    boolean statement = body.startsWith("for ") || body.contains("] = ");
    String code = statement ? body : "return " + body;
    String script =
        switch (language) {
          case "miniphp" -> "function f($a, $b) { " + code + "; }";
          case "firic" -> "func f(a, b) { " + code.replace("} return", "}\nreturn") + " }";
          default -> "function f(a, b) { " + code.replace("} return", "}\nreturn") + " }";
        };
    Environment environment =
        Environment.of(Loader.load(Scripts.compile(language, script), tiering));
    assertNull(Scripts.run(environment, Budget.NONE).failure());
    return new Loaded(environment, (Closure) environment.lookUp("f"));
  }

  /** The function in one tier. */
  record Loaded(Environment environment, Closure function) {
    /** Makes enough calls for a threshold of five. Returns whether they all succeeded. */
    boolean warm(List<List<Supplier<Object>>> calls) {
      boolean succeeded = true;
      for (int call = 0; call < 5 && succeeded; call++) {
        List<Supplier<Object>> arguments = calls.get(call % calls.size());
        succeeded = !call(arguments.get(0).get(), arguments.get(1).get()).startsWith("error");
      }
      return succeeded;
    }

    /** Describes the result, the first argument afterwards, and the counts. */
    String call(Object first, Object second) {
      Machine machine = new Machine(Budget.NONE, text -> {});
      StringBuilder text = new StringBuilder();
      try {
        TierComparison.describe(machine.callFrom(environment, function, first, second), 2, text);
      } catch (Failure failure) {
        text.append("error ").append(failure.getMessage()).append(failure.position());
      }
      TierComparison.describe(first, 2, text.append(", leaving "));
      return text + " for " + machine.stepsUsed() + " steps and " + machine.bytesUsed() + " bytes";
    }
  }
}
