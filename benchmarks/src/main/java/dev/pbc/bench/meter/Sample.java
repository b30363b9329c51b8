package dev.pbc.bench.meter;

import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.number.Decimals;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.ops.Containers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A value to try operations on. It is made afresh each time, since an operation may change it. */
public record Sample(Kind kind, String name, BiFunction<Machine, LanguageRuntime, Object> maker) {
  /**
   * Operations choose what to do by the kinds of their operands. The first sample of each kind is
   * an ordinary value.
   */
  public enum Kind {
    NIL,
    BOOLEAN,
    INTEGER,
    REAL,
    STRING,
    REGEX,
    LIST,
    MAP,
    FUNCTION,
    OBJECT,
    MOMENT;

    boolean isContainer() {
      return this == LIST || this == MAP || this == OBJECT;
    }
  }

  private static final int LONG_TEXT = 100_000;
  private static final int MANY_ITEMS = 1_000;

  /** Just within what may be printed or compared on a small stack. */
  private static final int DEPTH = 250;

  private static final double TINY = 1.2345e-300;
  private static final Str LONG = Str.of("a".repeat(LONG_TEXT));

  public static final List<Sample> ALL = all();

  private static List<Sample> all() {
    List<Sample> all = new ArrayList<>();
    all.add(constant(Kind.NIL, "null", Nil.NIL));
    all.add(constant(Kind.BOOLEAN, "true", true));
    for (long integer :
        new long[] {2, 0, 1, -1, 1_000, LONG_TEXT, Long.MAX_VALUE, Long.MIN_VALUE}) {
      all.add(constant(Kind.INTEGER, Long.toString(integer), integer));
    }
    for (double real :
        new double[] {
          2.0,
          0.1 + 0.2,
          0.3,
          2.5,
          1e15 + 0.5,
          TINY,
          Math.nextUp(TINY),
          Double.MIN_VALUE,
          Double.MAX_VALUE,
          Math.nextDown(Double.MAX_VALUE),
          Double.NaN,
          Double.NEGATIVE_INFINITY
        }) {
      all.add(
          new Sample(
              Kind.REAL, Double.toString(real), (machine, language) -> inMode(machine, real)));
    }
    addStrings(all);
    for (String pattern : List.of("a", "", "(a|b)*c", "(\\w)\\1", "(?i)\\p{L}\\X\\b")) {
      all.add(constant(Kind.REGEX, "/" + pattern + "/", new Regex(Str.of(pattern))));
    }
    for (Temporal moment :
        List.of(
            LocalDate.EPOCH.atStartOfDay(ZoneId.of("Europe/Berlin")), LocalDate.of(9999, 12, 31))) {
      all.add(constant(Kind.MOMENT, moment.toString(), Moment.of(Meter.unlimited(), moment)));
    }
    addLists(all);
    addMaps(all);
    all.add(
        constant(
            Kind.FUNCTION, "function", NativeFunction.variadic("first", 1, (run, in) -> in[0])));
    all.add(
        new Sample(
            Kind.OBJECT,
            "exception",
            (machine, language) -> object(machine, language, "Exception", 0)));
    all.add(
        new Sample(
            Kind.OBJECT,
            "large object",
            (machine, language) -> object(machine, language, "stdClass", MANY_ITEMS)));
    return List.copyOf(all);
  }

  private static void addStrings(List<Sample> all) {
    for (String text :
        List.of("2", "", "a", ",", "2.2250738585072011e-308", "%e %.53f %s", "{} $0")) {
      all.add(constant(Kind.STRING, '"' + text + '"', Str.of(text)));
    }
    all.add(constant(Kind.STRING, "near miss", Str.of("a".repeat(100) + "b")));
    for (String unit :
        List.of("a", "a,", "7", " ", "\"\n", "ß", "ŉ→", "😀", "{1}", "$0", "%1$s", "%1$e")) {
      Str text = Str.of(unit.repeat(LONG_TEXT / unit.length()));
      all.add(constant(Kind.STRING, "long " + unit.replace("\n", "\\n"), text));
    }
    all.add(
        constant(
            Kind.STRING, "long fraction", Str.of("0." + "0".repeat(300) + "7".repeat(LONG_TEXT))));
    all.add(constant(Kind.STRING, "number before long text", Str.of("7" + "→".repeat(LONG_TEXT))));
  }

  private static void addLists(List<Sample> all) {
    all.add(list("short list", 2, index -> index + 1L));
    all.add(list("empty list", 0, index -> Nil.NIL));
    all.add(list("many integers", MANY_ITEMS, index -> index * 7_919L % MANY_ITEMS));
    all.add(list("many fractions", MANY_ITEMS, index -> index / 7.0));
    all.add(list("many tiny doubles", MANY_ITEMS, index -> TINY + index % 3 * Math.ulp(TINY)));
    all.add(list("many huge doubles", MANY_ITEMS, index -> Double.MAX_VALUE / (index + 1)));
    all.add(
        list("many numerals", MANY_ITEMS, index -> Str.of("1.234567890123456" + index + "e-300")));
    all.add(list("one long string many times", 100, index -> LONG));
    all.add(nested("deep list", DEPTH, 1));
    all.add(nested("shared list", 40, 2));
    all.add(
        new Sample(
            Kind.LIST,
            "list in itself",
            (machine, language) -> {
              Object list = language.makeList(machine, new Object[] {Nil.NIL});
              return Containers.set(list, 0L, list, Access.GET, machine, language);
            }));
  }

  private static void addMaps(List<Sample> all) {
    all.add(map("short map", 2, index -> Str.of("k" + index)));
    all.add(map("many word keys", MANY_ITEMS, index -> Str.of("word number " + index)));
    all.add(map("many scattered keys", MANY_ITEMS, index -> index * 1_000_003L));
    Str[] longKeys = {Str.of("7".repeat(LONG_TEXT)), Str.of("7".repeat(LONG_TEXT) + "x"), LONG};
    all.add(map("long keys", longKeys.length, index -> longKeys[index]));
  }

  /**
   * In decimal mode, an extreme double stands for a decimal that is extreme in digits and exponent.
   */
  private static Object inMode(Machine machine, Object value) {
    if (!machine.isDecimal() || !(value instanceof Double real)) {
      return value;
    }
    int exponent = Double.isFinite(real) ? Math.getExponent(real) : Long.SIZE;
    BigDecimal decimal =
        Math.abs(exponent) < Long.SIZE || real == 0
            ? BigDecimal.valueOf(real)
            : BigDecimal.valueOf(Double.doubleToLongBits(real) % 1000 + 1000)
                .divide(BigDecimal.valueOf(997), MathContext.DECIMAL128)
                .scaleByPowerOfTen(6 * exponent);
    return Decimals.of(Meter.unlimited(), decimal);
  }

  private static Sample constant(Kind kind, String name, Object value) {
    return new Sample(kind, name, (machine, language) -> value);
  }

  private static Sample list(String name, int size, IntFunction<Object> item) {
    Object[] items = IntStream.range(0, size).mapToObj(item).toArray();
    return new Sample(
        Kind.LIST,
        name,
        (machine, language) ->
            language.makeList(
                machine, Stream.of(items).map(value -> inMode(machine, value)).toArray()));
  }

  /** Each level holds the one below it so many times. */
  private static Sample nested(String name, int depth, int times) {
    return new Sample(
        Kind.LIST,
        name,
        (machine, language) -> {
          Object value = 1L;
          for (int level = 0; level < depth; level++) {
            value = language.makeList(machine, Collections.nCopies(times, value).toArray());
          }
          return value;
        });
  }

  private static Sample map(String name, int size, IntFunction<Object> key) {
    Object[] keys = IntStream.range(0, size).mapToObj(key).toArray();
    return new Sample(Kind.MAP, name, (machine, language) -> language.makeMap(machine, keys, keys));
  }

  /** A language without that class gets a value that is opaque to it, as a host's handle is. */
  private static Object object(
      Machine machine, LanguageRuntime language, String className, int fields) {
    ScriptClass type = language.builtinClass(className);
    if (type == null) {
      return new Object();
    }
    Instance instance = new Instance(machine, type, machine.namespace(), null);
    for (int field = 0; field < fields; field++) {
      instance.addField(machine, Str.of("f" + field), (long) field);
    }
    return instance;
  }
}
