package dev.pbc.runtime.lang.boomerang;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The predefined functions, and the helpers of compiled code. */
final class BoomerangLibrary {
  static final List<String> NAMES =
      List.of(
          "format",
          "input",
          "is_whole_number",
          "len",
          "print",
          "randfloat",
          "randint",
          "range",
          "round");

  /** The default of a parameter whose absence changes what the others mean. */
  static final Object ABSENT = new Object();

  private BoomerangLibrary() {}

  static @Nullable NativeFunction named(String name) {
    return switch (name) {
      case "print" -> NativeFunction.variadic(name, 0, BoomerangLibrary::print);
      case "format" -> NativeFunction.variadic(name, 1, BoomerangLibrary::format);
      case "input" -> NativeFunction.of1(name, BoomerangLibrary::input).rejectingExtra();
      case "is_whole_number" ->
          NativeFunction.of1(name, BoomerangLibrary::isWholeNumber).rejectingExtra();
      case "len" -> NativeFunction.of1(name, BoomerangLibrary::len).rejectingExtra();
      case "round" -> NativeFunction.of2(name, BoomerangLibrary::round).rejectingExtra();
      case "randint" ->
          NativeFunction.of2(name, RandomFunctions::whole).withDefaults(ABSENT).rejectingExtra();
      case "randfloat" ->
          NativeFunction.of2(name, RandomFunctions::fraction)
              .withDefaults(1L, ABSENT)
              .rejectingExtra();
      case "range" -> range(BoomerangRanges::list);
      case BoomerangRuntime.COUNT -> range(BoomerangRanges::items);
      case BoomerangRuntime.PACK -> NativeFunction.of1(name, BoomerangOperators::pack);
      default -> null;
    };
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

    return number instanceof Double real ? Rounding.halfEven(run, real, places) : number;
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
