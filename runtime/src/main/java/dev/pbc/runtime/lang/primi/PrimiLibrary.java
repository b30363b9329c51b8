package dev.pbc.runtime.lang.primi;

import static dev.pbc.runtime.lang.primi.PrimiArguments.array;
import static dev.pbc.runtime.lang.primi.PrimiArguments.bool;
import static dev.pbc.runtime.lang.primi.PrimiArguments.regex;
import static dev.pbc.runtime.lang.primi.PrimiArguments.string;
import static dev.pbc.runtime.lang.primi.PrimiArguments.text;
import static dev.pbc.runtime.value.NativeFunction.of1;
import static dev.pbc.runtime.value.NativeFunction.of2;
import static dev.pbc.runtime.value.NativeFunction.of3;
import static dev.pbc.runtime.value.NativeFunction.variadic;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.text.TextEdit;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Str;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The builtins of modern Primi by name. Each is made only if a script mentions it. */
final class PrimiLibrary extends DialectNumberFunctions {
  private static final String NAMES =
      "print type assert length to_string to_number to_bool to_regex to_array hash_md5"
          + " hash_sha256 bool_not bool_and regex_to_string regex_match"
          + " abs floor ceil round pow sqrt sin cos tan atan"
          + " array_length array_push array_pop array_has array_get array_contains"
          + " array_number_of array_copy array_map array_reverse array_shuffle array_random"
          + " string_length string_reverse string_shuffle string_contains string_find_first"
          + " string_find_last string_number_of string_split string_join string_replace"
          + " string_format";

  private PrimiLibrary() {}

  @Override
  protected Object number(Object argument) {
    return PrimiArguments.number(argument);
  }

  static List<String> names() {
    return List.of(NAMES.split(" ", -1));
  }

  static @Nullable NativeFunction create(String name) {
    return switch (name) {
      case PrimiRuntime.MAKE_RANGE -> of3(name, PrimiRanges::array);
      case PrimiRuntime.COUNT_RANGE -> of3(name, PrimiRanges::cursor);

      case "print" -> of1(name, GeneralFunctions::print);
      case "type" -> of1(name, (run, v) -> Str.of(run, PrimiTypes.nameOf(v)));
      case "assert" -> of2(name, GeneralFunctions::check).withDefaults(Str.EMPTY);
      case "length" -> of1(name, GeneralFunctions::length);
      case "to_string" -> of1(name, GeneralFunctions::toText);
      case "to_number" -> of1(name, GeneralFunctions::toNumber);
      case "to_bool" -> of1(name, GeneralFunctions::toBool);
      case "to_regex" ->
          of1(name, (run, v) -> v instanceof Regex ? v : Regex.of(run, text(run, v)));
      case "to_array" -> of1(name, (run, a) -> array(a));
      case "hash_md5" -> of1(name, (run, v) -> PrimiStringFunctions.digest(run, "MD5", v));
      case "hash_sha256" -> of1(name, (run, v) -> PrimiStringFunctions.digest(run, "SHA-256", v));
      case "bool_not" -> of1(name, (run, b) -> !bool(b));
      case "bool_and" -> of2(name, (run, a, b) -> Boolean.logicalAnd(bool(a), bool(b)));
      case "regex_to_string" -> of1(name, (run, r) -> regex(r).pattern());
      case "regex_match" -> of2(name, PrimiStringFunctions::match);

      case "abs" -> of1(name, (run, n) -> Arithmetic.abs(PrimiArguments.number(n)));

      case "array_length" -> of1(name, (run, a) -> (long) array(a).size());
      case "array_push" -> of2(name, PrimiArrayFunctions::push);
      case "array_pop" -> of1(name, PrimiArrayFunctions::pop);
      case "array_has" -> of2(name, PrimiArrayFunctions::has);
      case "array_get" -> of3(name, PrimiArrayFunctions::get).withDefaults(Nil.NIL);
      case "array_contains" -> of2(name, PrimiArrayFunctions::contains);
      case "array_number_of" -> of2(name, PrimiArrayFunctions::numberOf);
      case "array_copy" -> of1(name, PrimiArrayFunctions::copy);
      case "array_map" -> of2(name, PrimiArrayFunctions::map);
      case "array_reverse" -> of1(name, PrimiArrayFunctions::reverse);
      case "array_shuffle" -> of1(name, PrimiArrayFunctions::shuffle);
      case "array_random" -> of1(name, PrimiArrayFunctions::random);

      case "string_length" -> of1(name, (run, s) -> (long) string(s).length());
      case "string_reverse" -> of1(name, (run, s) -> TextEdit.reverse(run, string(s)));
      case "string_shuffle" -> of1(name, PrimiStringFunctions::shuffle);
      case "string_contains" -> of2(name, PrimiStringFunctions::contains);
      case "string_find_first" ->
          of2(name, (run, s, part) -> Searches.first(run, string(s), text(run, part)));
      case "string_find_last" ->
          of2(name, (run, s, part) -> Searches.last(run, string(s), text(run, part)));
      case "string_number_of" ->
          of2(name, (run, s, part) -> Searches.count(run, string(s), text(run, part)));
      case "string_split" -> of2(name, PrimiStringFunctions::split);
      case "string_join" -> of2(name, PrimiStringFunctions::join);
      case "string_replace" ->
          of3(name, PrimiStringFunctions::replace)
              .withDefaults(PrimiStringFunctions.Argument.OMITTED);
      case "string_format" -> variadic(name, 1, PrimiStringFunctions::format);

      default -> new PrimiLibrary().numberFunction(name);
    };
  }
}
