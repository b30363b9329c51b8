package dev.pbc.runtime.lang.firic;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Intervals;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.value.Intrinsic;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Firic's builtins and helpers. */
final class FiricLibrary {
  static final List<String> NAMES = listNames();

  /** Marks an argument that was left out, which changes what the other arguments mean. */
  static final Object ABSENT = new Object();

  private static final Str NEWLINE = Str.of("\n");

  private FiricLibrary() {}

  private static List<String> listNames() {
    LibraryQuery listing = LibraryQuery.listing();
    declare(listing);
    return listing.names();
  }

  static @Nullable NativeFunction declare(LibraryQuery query) {
    if (query.is("print")) return query.variadic(FiricLibrary::print);
    if (query.is("copy")) return query.of1(FiricLibrary::copy).rejectingExtra();
    if (query.is("len"))
      return query
          .of1(FiricLibrary::len)
          .rejectingExtra()
          .withIntrinsics(Intrinsic.SEQUENCE_SIZE, Intrinsic.TEXT_LENGTH);
    if (query.is("type")) return query.of1(FiricLibrary::type).rejectingExtra();
    if (query.is("randint"))
      return query.of2(FiricLibrary::randint).withDefaults(ABSENT).rejectingExtra();
    if (query.is("range")) return range(FiricRanges::array);
    if (query.is(FiricRuntime.COUNT)) return range(FiricRanges::items);
    if (query.is(FiricRuntime.DICTIONARY)) return query.variadic(FiricLibrary::dictionary);
    if (query.is(FiricRuntime.REFUSE)) return query.of1(FiricLibrary::refuse);
    return null;
  }

  private static NativeFunction range(NativeFunction.Ternary body) {
    return NativeFunction.of3("range", body).withDefaults(ABSENT, 1L).rejectingExtra();
  }

  private static Object print(Run run, Object[] values) {
    for (Object value : values) {
      run.step(1);
      run.print(FiricPrinter.text(run, value));
      run.print(NEWLINE);
    }
    if (values.length == 0) {
      run.print(NEWLINE);
    }
    return Nil.NIL;
  }

  private static Object copy(Run run, Object container) {
    if (container instanceof Sequence array) {
      return array.copy(run);
    }
    if (container instanceof Table dictionary) {
      return dictionary.copy(run);
    }
    throw FiricValues.expected("array or dictionary", container);
  }

  private static Object len(Run run, Object value) {
    if (value instanceof Sequence array) {
      return (long) array.size();
    }
    if (value instanceof Str text) {
      return (long) text.length();
    }
    throw FiricValues.expected("array or string", value);
  }

  private static Object type(Run run, Object value) {
    return Str.of(run, FiricValues.typeName(value));
  }

  private static Object randint(Run run, Object first, Object second) {
    long low = second == ABSENT ? 1 : rounded(run, first);
    long high = rounded(run, second == ABSENT ? first : second);
    return high < low ? low : Intervals.random(run.random(), low, high);
  }

  /** Rounds a bound to an integer, with halves going up. */
  private static long rounded(Run run, Object bound) {
    if (!(Rounding.floor(run, FiricValues.number(bound)) instanceof Long below)) {
      throw new ScriptError(
          "expected a bound that fits 64 bits, got " + FiricPrinter.number(bound));
    }
    if (bound instanceof Double real) {
      return Math.round(real);
    }
    RoundingMode halfUpwards = below < 0 ? RoundingMode.HALF_DOWN : RoundingMode.HALF_UP;
    return Arithmetic.toLong(Rounding.toPlaces(run, bound, 0, halfUpwards));
  }

  private static Object dictionary(Run run, Object[] keysAndValues) {
    Table dictionary = Table.empty(run);
    for (int index = 0; index + 1 < keysAndValues.length; index += 2) {
      run.step(1);
      Object key = keysAndValues[index];
      if (Indexing.lookUp(run, dictionary, key) != null) {
        throw new ScriptError("duplicate key in a dictionary: entry " + (index / 2 + 1));
      }
      dictionary.put(run, key, keysAndValues[index + 1]);
    }
    return dictionary;
  }

  private static Object refuse(Run run, Object name) {
    throw new ScriptError(FiricRuntime.constantMessage(FiricPrinter.text(run, name).abbreviated()));
  }
}
