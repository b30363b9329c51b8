package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.lang.miniphp.PhpSorting.By;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.LibraryQuery.Declaration;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.text.TextEdit;
import dev.pbc.runtime.lib.text.TextEdit.Side;
import dev.pbc.runtime.lib.text.TextSearch;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Intrinsic;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * MiniPHP's functions, each with the names of its parameters. A result never needs to be marked as
 * shared: it is either new, or marked already.
 */
public final class PhpLibrary {
  private static final Map<String, Declaration> DECLARATIONS = new LinkedHashMap<>();

  static {
    LibraryQuery listing = LibraryQuery.listing();
    declare(listing);
    for (Declaration declaration : listing.declarations()) {
      DECLARATIONS.put(declaration.name(), declaration);
    }
  }

  private PhpLibrary() {}

  /** The declaration of a function, by its lower-case name; null if there is none. */
  public static @Nullable Declaration declaration(String name) {
    return DECLARATIONS.get(name);
  }

  public static List<String> names() {
    return List.copyOf(DECLARATIONS.keySet());
  }

  /** A function as a value. If it changes its first argument, it works on a copy of the array. */
  static @Nullable NativeFunction function(String name) {
    LibraryQuery query = LibraryQuery.named(name);
    NativeFunction function = declare(query);
    return function != null && query.found().changesFirstArgument()
        ? onCopy(query, function)
        : function;
  }

  /**
   * The form of a function that the front end's bytecode calls under the name "%NAME", or null. It
   * changes the array that it is given, or for {@code range}, gives a cursor.
   */
  static @Nullable NativeFunction variant(String name) {
    LibraryQuery query = LibraryQuery.named(name);
    NativeFunction function = declare(query);
    if (name.equals("range")) {
      return query.of3(PhpRanges::cursorOrArray).withDefaults(1L);
    }
    return function != null && query.found().changesFirstArgument() ? function : null;
  }

  private static @Nullable NativeFunction declare(LibraryQuery query) {
    if (query.is("strlen", "string"))
      return query
          .of1((run, text) -> (long) subject(run, "strlen", text).length())
          .withIntrinsics(Intrinsic.TEXT_LENGTH);
    if (query.is("strrev", "string"))
      return query.of1((run, text) -> TextEdit.reverse(run, subject(run, "strrev", text)));
    if (query.is("strtolower", "string"))
      return query.of1((run, text) -> TextEdit.lowerCase(run, subject(run, "strtolower", text)));
    if (query.is("strtoupper", "string"))
      return query.of1((run, text) -> TextEdit.upperCase(run, subject(run, "strtoupper", text)));
    if (query.is("ucfirst", "string"))
      return query.of1((run, text) -> TextEdit.upperCaseFirst(run, subject(run, "ucfirst", text)));
    if (query.is("substr", "string offset length"))
      return query.of3(PhpStringFunctions::substr).withDefaults(Nil.NIL);
    if (query.is("strpos", "haystack needle offset"))
      return query.of3(PhpStringFunctions::strpos).withDefaults(0L);
    if (query.is("str_contains", "haystack needle")) return search(query, TextSearch::contains);
    if (query.is("str_starts_with", "haystack needle"))
      return search(query, TextSearch::startsWith);
    if (query.is("str_ends_with", "haystack needle")) return search(query, TextSearch::endsWith);
    if (query.is("str_replace", "search replace subject"))
      return query.of3(PhpStringFunctions::replace);
    if (query.is("str_repeat", "string times")) return query.of2(PhpStringFunctions::repeat);
    if (query.is("str_split", "string length"))
      return query.of2(PhpStringFunctions::split).withDefaults(1L);
    if (query.is("str_pad", "string length pad_string pad_type"))
      return query
          .variadic(PhpStringFunctions::pad)
          .withDefaults(Str.of(" "), PhpConstants.PAD_RIGHT);
    if (query.is("trim", "string characters")) return trim(query, Side.BOTH);
    if (query.is("ltrim", "string characters")) return trim(query, Side.LEFT);
    if (query.is("rtrim", "string characters")) return trim(query, Side.RIGHT);
    if (query.is("implode", "separator array"))
      return query.of2(PhpStringFunctions::implode).withDefaults(Nil.NIL);
    if (query.is("explode", "separator string limit"))
      return query.of3(PhpStringFunctions::explode).withDefaults(Long.MAX_VALUE);
    if (query.is("sprintf", "format ..."))
      return query.variadic((run, arguments) -> Printf.format(run, "sprintf", arguments));
    if (query.is("printf", "format ...")) return query.variadic(Printf::print);
    if (query.is("number_format", "num decimals decimal_separator thousands_separator"))
      return query.variadic(PhpNumberFunctions::format).withDefaults(0L, Str.of("."), Str.of(","));
    if (query.is("count", "value"))
      return query
          .of1((run, value) -> (long) Parameters.array("count", "value", value).size())
          .withIntrinsics(Intrinsic.TABLE_SIZE);
    if (query.is("array_keys", "array")) return query.of1(PhpArrayFunctions::keys);
    if (query.is("array_values", "array")) return query.of1(PhpArrayFunctions::values);
    if (query.is("array_key_exists", "key array")) return query.of2(PhpArrayFunctions::hasKey);
    if (query.is("in_array", "needle haystack strict"))
      return query.of3(PhpArrayFunctions::contains).withDefaults(false);
    if (query.is("array_search", "needle haystack strict"))
      return query.of3(PhpArrayFunctions::search).withDefaults(false);
    if (query.is("array_merge", "...")) return query.variadic(PhpArrayFunctions::merge);
    if (query.is("array_slice", "array offset length preserve_keys"))
      return query.variadic(PhpArrayFunctions::slice).withDefaults(Nil.NIL, false);
    if (query.is("array_reverse", "array preserve_keys"))
      return query.of2(PhpArrayFunctions::reverse).withDefaults(false);
    if (query.is("array_sum", "array")) return query.of1(PhpArrayFunctions::sum);
    if (query.is("array_fill", "start_index count value"))
      return query.of3(PhpArrayFunctions::fill);
    if (query.is("array_map", "callback array ...")) return query.variadic(CallbackFunctions::map);
    if (query.is("array_filter", "array callback mode"))
      return query.of3(CallbackFunctions::filter).withDefaults(Nil.NIL, 0L);
    if (query.is("array_reduce", "array callback initial"))
      return query.of3(CallbackFunctions::reduce).withDefaults(Nil.NIL);
    if (query.is("range", "start end step")) return query.of3(PhpRanges::array).withDefaults(1L);
    if (query.is("array_push", "&array ...")) return query.variadic(PhpArrayFunctions::push);
    if (query.is("array_pop", "&array")) return query.of1(PhpArrayFunctions::pop);
    if (query.is("array_shift", "&array")) return query.of1(PhpArrayFunctions::shift);
    if (query.is("sort", "&array")) return sort(query, By.VALUE, false);
    if (query.is("rsort", "&array")) return sort(query, By.VALUE, true);
    if (query.is("asort", "&array")) return sort(query, By.VALUE_KEEPING_KEYS, false);
    if (query.is("arsort", "&array")) return sort(query, By.VALUE_KEEPING_KEYS, true);
    if (query.is("ksort", "&array")) return sort(query, By.KEY, false);
    if (query.is("usort", "&array callback")) return query.of2(PhpSorting::byCallback);
    if (query.is("min", "value ..."))
      return query
          .variadic((run, arguments) -> PhpNumberFunctions.extreme(run, "min", arguments))
          .withIntrinsics(Intrinsic.MIN);
    if (query.is("max", "value ..."))
      return query
          .variadic((run, arguments) -> PhpNumberFunctions.extreme(run, "max", arguments))
          .withIntrinsics(Intrinsic.MAX);
    if (query.is("abs", "num"))
      return query
          .of1((run, num) -> Arithmetic.abs(run, Parameters.number(run, "abs", "num", num)))
          .withIntrinsics(Intrinsic.ABS);
    if (query.is("floor", "num"))
      return query
          .of1(
              (run, num) ->
                  PhpNumberFunctions.floor(run, Parameters.real(run, "floor", "num", num)))
          .withIntrinsics(Intrinsic.FLOOR);
    if (query.is("ceil", "num"))
      return query
          .of1((run, num) -> PhpNumberFunctions.ceil(run, Parameters.real(run, "ceil", "num", num)))
          .withIntrinsics(Intrinsic.CEIL);
    if (query.is("sqrt", "num"))
      return query
          .of1((run, num) -> Arithmetic.squareRoot(run, Parameters.number(run, "sqrt", "num", num)))
          .withIntrinsics(Intrinsic.SQRT);
    if (query.is("round", "num precision"))
      return query.of2(PhpNumberFunctions::round).withDefaults(0L);
    if (query.is("intdiv", "num1 num2"))
      return query.of2(PhpNumberFunctions::intdiv).withIntrinsics(Intrinsic.QUOTIENT);
    if (query.is("is_int", "value")) return query.of1((run, value) -> value instanceof Long);
    if (query.is("is_float", "value")) return query.of1((run, value) -> Arithmetic.isReal(value));
    if (query.is("is_string", "value")) return query.of1((run, value) -> value instanceof Str);
    if (query.is("is_bool", "value")) return query.of1((run, value) -> value instanceof Boolean);
    if (query.is("is_null", "value")) return query.of1((run, value) -> value == Nil.NIL);
    if (query.is("is_array", "value")) return query.of1((run, value) -> value instanceof Table);
    if (query.is("is_object", "value"))
      return query.of1((run, value) -> PhpConversions.isObject(value));
    if (query.is("is_numeric", "value"))
      return query.of1((run, value) -> PhpConversions.isNumeric(run, value));
    if (query.is("intval", "value"))
      return query.of1(PhpConversions::toInt).withIntrinsics(Intrinsic.TRUNCATE);
    if (query.is("gettype", "value")) return query.of1(PhpLibrary::gettype);
    if (query.is("get_class", "object")) return query.of1(PhpLibrary::className);
    if (query.is("print_r", "value return")) return query.of2(Dumper::printR).withDefaults(false);
    if (query.is("var_dump", "value ...")) return query.variadic(Dumper::varDump);
    if (query.is("json_encode", "value")) return query.of1(JsonEncoder::encode);
    return null;
  }

  private static NativeFunction sort(LibraryQuery query, By by, boolean descending) {
    String name = query.found().name();
    return query.of1((run, array) -> PhpSorting.byComparison(run, name, array, by, descending));
  }

  private static NativeFunction onCopy(LibraryQuery query, NativeFunction inPlace) {
    return query.variadic(
        (run, arguments) -> {
          if (arguments[0] instanceof Table table) {
            arguments[0] = Elements.copy(run, table);
          }
          return inPlace.invoke(run, arguments);
        });
  }

  private interface TextTest {
    boolean holds(Meter meter, Str haystack, Str needle);
  }

  private static NativeFunction search(LibraryQuery query, TextTest test) {
    String name = query.found().name();
    return query.of2(
        (run, haystack, needle) ->
            test.holds(
                run,
                Parameters.string(run, name, "haystack", haystack),
                Parameters.string(run, name, "needle", needle)));
  }

  private static NativeFunction trim(LibraryQuery query, Side side) {
    String name = query.found().name();
    return query
        .of2(
            (run, text, characters) ->
                TextEdit.trim(
                    run,
                    subject(run, name, text),
                    Parameters.string(run, name, "characters", characters),
                    side))
        .withDefaults(Str.of(" \n\r\t\013\0"));
  }

  private static Str subject(Run run, String function, Object value) {
    return Parameters.string(run, function, "string", value);
  }

  private static Object gettype(Run run, Object value) {
    String type = PhpConversions.isObject(value) ? "object" : PhpConversions.typeName(value);
    return Str.of(
        run,
        switch (type) {
          case "null" -> "NULL";
          case "bool" -> "boolean";
          case "int" -> "integer";
          case "float" -> "double";
          default -> type;
        });
  }

  private static Object className(Run run, Object object) {
    if (!PhpConversions.isObject(object)) {
      throw Parameters.wrongType("get_class", "object", "object", object);
    }
    return Str.of(run, PhpConversions.typeName(object));
  }
}
