package dev.pbc.runtime.lang.boomerang;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Boomerang's builtins and helpers. */
final class BoomerangLibrary {
  static final List<String> NAMES = listNames();

  /** Marks an argument that was left out, which changes what the other arguments mean. */
  static final Object ABSENT = new Object();

  private BoomerangLibrary() {}

  private static List<String> listNames() {
    LibraryQuery listing = LibraryQuery.listing();
    declare(listing);
    return listing.names();
  }

  static @Nullable NativeFunction declare(LibraryQuery query) {
    if (query.is("print")) return query.variadic(BoomerangLibrary::print);
    if (query.is("format", "template ...")) return query.variadic(BoomerangLibrary::format);
    if (query.is("input")) return query.of1(BoomerangLibrary::input).rejectingExtra();
    if (query.is("is_whole_number"))
      return query.of1(BoomerangLibrary::isWholeNumber).rejectingExtra();
    if (query.is("len")) return query.of1(BoomerangLibrary::len).rejectingExtra();
    if (query.is("round")) return query.of2(BoomerangLibrary::round).rejectingExtra();
    if (query.is("randint"))
      return query.of2(RandomFunctions::whole).withDefaults(ABSENT).rejectingExtra();
    if (query.is("randfloat"))
      return query.of2(RandomFunctions::fraction).withDefaults(1L, ABSENT).rejectingExtra();
    if (query.is("range")) return range(BoomerangRanges::list);
    if (query.is(BoomerangRuntime.COUNT)) return range(BoomerangRanges::items);
    if (query.is(BoomerangRuntime.PACK)) return query.of1(BoomerangOperators::pack);
    return null;
  }

  private static NativeFunction range(NativeFunction.Ternary body) {
    return NativeFunction.of3("range", body).withDefaults(ABSENT, 1L).rejectingExtra();
  }

  private static Object print(Run run, Object[] arguments) {
    Sequence list = Sequence.of(run, arguments);
    if (list.size() > 0) {
      StrBuilder line = new StrBuilder(run);
      BoomerangPrinter.writeElements(run, line, list, 0);
      run.print(line.appendCodePoint('\n').build());
    }
    return list;
  }

  private static Object input(Run run, Object prompt) {
    if (!(prompt instanceof Str text)) {
      throw unsupportedType(prompt, "input");
    }
    run.print(text);
    Str line = run.readLine();
    if (line == null) {
      throw new ScriptError("cannot read a line: the input has ended");
    }
    return line;
  }

  private static Object len(Run run, Object value) {
    if (value instanceof Sequence list) {
      return (long) list.size();
    }
    if (value instanceof Str text) {
      return (long) text.length();
    }
    throw unsupportedType(value, "len");
  }

  private static ScriptError unsupportedType(Object value, String function) {
    return new ScriptError(
        "unsupported type "
            + BoomerangValues.typeName(value)
            + " for built-in function "
            + function);
  }

  private static Object isWholeNumber(Run run, Object value) {
    if (!Arithmetic.isNumber(value)) {
      throw new ScriptError("expected Number, got " + BoomerangValues.typeName(value) + ".");
    }
    return Arithmetic.isWholeNumber(value);
  }

  private static Object round(Run run, Object number, Object roundTo) {
    BoomerangValues.number(number, "number");
    long places = Arithmetic.toLong(BoomerangValues.wholeNumber(roundTo, "round_to"));
    if (places < 0) {
      throw new ScriptError("round_to must be greater than or equal to 0");
    }

    return number instanceof Double real
        ? Rounding.halfEven(run, real, places)
        : Rounding.toPlaces(run, number, places, RoundingMode.HALF_EVEN);
  }

  /** Replaces {@code $0}, {@code $1}, ... in the first argument with the others, in one pass. */
  private static Object format(Run run, Object[] arguments) {
    if (!(arguments[0] instanceof Str template)) {
      throw new ScriptError("expected String, got " + BoomerangValues.typeName(arguments[0]));
    }
    run.scan(4L * template.length());
    StrBuilder out = new StrBuilder(run);
    int copied = 0;
    for (int at = 0; at < template.length(); at++) {
      if (template.codePointAt(at) != '$') {
        continue;
      }
      run.step(1);
      int end = at + 1;
      long position = 0;
      for (; end < template.length() && isDigit(template.codePointAt(end)); end++) {
        position = Math.min(position * 10 + template.codePointAt(end) - '0', Integer.MAX_VALUE);
      }
      if (end > at + 1 && position < arguments.length - 1) {
        out.append(template, copied, at);
        insert(run, out, arguments[(int) position + 1]);
        copied = end;
      }
    }
    return out.append(template, copied, template.length()).build();
  }

  private static void insert(Run run, StrBuilder out, Object value) {
    if (value instanceof Str text) {
      out.append(text);
    } else {
      BoomerangPrinter.append(run, out, value);
    }
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
