package dev.pbc.runtime.lang.primi;

import static dev.pbc.runtime.lang.primi.PrimiArguments.array;
import static dev.pbc.runtime.lang.primi.PrimiArguments.bool;
import static dev.pbc.runtime.lang.primi.PrimiArguments.regex;
import static dev.pbc.runtime.lang.primi.PrimiArguments.string;
import static dev.pbc.runtime.lang.primi.PrimiArguments.text;

import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.standard.StandardLibrary;
import dev.pbc.runtime.lib.text.TextEdit;
import dev.pbc.runtime.value.Intrinsic;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Str;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The builtins and helpers of modern Primi. */
final class PrimiLibrary extends DialectNumberFunctions {

  private PrimiLibrary() {}

  @Override
  protected Object number(Object argument) {
    return PrimiArguments.number(argument);
  }

  private static NativeFunction forLoop(LibraryQuery query, NativeFunction counting) {
    counting.markConstant();
    return query.of1((run, callee) -> StandardLibrary.isRange(callee) ? counting : callee);
  }

  static List<String> names() {
    LibraryQuery listing = LibraryQuery.listing();
    declare(listing);
    return listing.names();
  }

  static @Nullable NativeFunction declare(LibraryQuery query) {
    if (query.is(PrimiRuntime.MAKE_RANGE)) return query.of3(PrimiRanges::array);
    if (query.is(PrimiRuntime.COUNT_RANGE)) return query.of3(PrimiRanges::cursor);
    if (query.is(PrimiRuntime.MESSAGE)) return query.of1(GeneralFunctions::message);
    if (query.is(PrimiRuntime.FOR_LOOP))
      return forLoop(query, PrimiRuntime.LIBRARY.countingRange()).withParameterNames("f");
    if (query.is("print")) return query.of1(GeneralFunctions::print);
    if (query.is("type")) return query.of1((run, v) -> Str.of(run, PrimiTypes.nameOf(v)));
    if (query.is("assert")) return query.of2(GeneralFunctions::check).withDefaults(Str.EMPTY);
    if (query.is("length"))
      return query
          .of1(GeneralFunctions::length)
          .withIntrinsics(Intrinsic.TEXT_LENGTH, Intrinsic.TABLE_SIZE);
    if (query.is("to_string")) return query.of1(GeneralFunctions::toText);
    if (query.is("to_number")) return query.of1(GeneralFunctions::toNumber);
    if (query.is("to_bool")) return query.of1(GeneralFunctions::toBool);
    if (query.is("to_regex"))
      return query.of1((run, v) -> v instanceof Regex ? v : Regex.of(run, text(run, v)));
    if (query.is("to_array")) return query.of1((run, a) -> array(a));
    if (query.is("hash_md5"))
      return query.of1((run, v) -> PrimiStringFunctions.digest(run, "MD5", v));
    if (query.is("hash_sha256"))
      return query.of1((run, v) -> PrimiStringFunctions.digest(run, "SHA-256", v));
    if (query.is("bool_not")) return query.of1((run, b) -> !bool(b));
    if (query.is("bool_and")) return query.of2((run, a, b) -> Boolean.logicalAnd(bool(a), bool(b)));
    if (query.is("regex_to_string")) return query.of1((run, r) -> regex(r).pattern());
    if (query.is("regex_match")) return query.of2(PrimiStringFunctions::match);
    if (query.is("abs"))
      return query
          .of1((run, n) -> Arithmetic.abs(run, PrimiArguments.number(n)))
          .withIntrinsics(Intrinsic.ABS);
    if (query.is("array_length"))
      return query.of1((run, a) -> (long) array(a).size()).withIntrinsics(Intrinsic.TABLE_SIZE);
    if (query.is("array_push"))
      return query.of2(PrimiArrayFunctions::push).withIntrinsics(Intrinsic.PUSH);
    if (query.is("array_pop")) return query.of1(PrimiArrayFunctions::pop);
    if (query.is("array_has")) return query.of2(PrimiArrayFunctions::has);
    if (query.is("array_get")) return query.of3(PrimiArrayFunctions::get).withDefaults(Nil.NIL);
    if (query.is("array_contains")) return query.of2(PrimiArrayFunctions::contains);
    if (query.is("array_number_of")) return query.of2(PrimiArrayFunctions::numberOf);
    if (query.is("array_copy")) return query.of1(PrimiArrayFunctions::copy);
    if (query.is("array_map"))
      return query.of2(PrimiArrayFunctions::map).withParameterNames("a", "f");
    if (query.is("array_reverse")) return query.of1(PrimiArrayFunctions::reverse);
    if (query.is("array_shuffle")) return query.of1(PrimiArrayFunctions::shuffle);
    if (query.is("array_random")) return query.of1(PrimiArrayFunctions::random);
    if (query.is("string_length"))
      return query.of1((run, s) -> (long) string(s).length()).withIntrinsics(Intrinsic.TEXT_LENGTH);
    if (query.is("string_reverse")) return query.of1((run, s) -> TextEdit.reverse(run, string(s)));
    if (query.is("string_shuffle")) return query.of1(PrimiStringFunctions::shuffle);
    if (query.is("string_contains")) return query.of2(PrimiStringFunctions::contains);
    if (query.is("string_find_first"))
      return query.of2((run, s, part) -> Searches.first(run, string(s), text(run, part)));
    if (query.is("string_find_last"))
      return query.of2((run, s, part) -> Searches.last(run, string(s), text(run, part)));
    if (query.is("string_number_of"))
      return query.of2((run, s, part) -> Searches.count(run, string(s), text(run, part)));
    if (query.is("string_split")) return query.of2(PrimiStringFunctions::split);
    if (query.is("string_join")) return query.of2(PrimiStringFunctions::join);
    if (query.is("string_replace"))
      return query
          .of3(PrimiStringFunctions::replace)
          .withDefaults(PrimiStringFunctions.Argument.OMITTED);
    if (query.is("string_format", "format ..."))
      return query.variadic(PrimiStringFunctions::format);
    return new PrimiLibrary().numberFunction(query);
  }
}
