package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.text.TextEdit;
import dev.pbc.runtime.lib.text.TextEdit.Side;
import dev.pbc.runtime.lib.text.TextSearch;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** Ties each builtin to its code and its defaults, only once a script mentions it. */
final class PhpLibrary {
  private PhpLibrary() {}

  static NativeFunction create(Builtin f) {
    String name = f.spelling();
    return switch (f) {
      case STRLEN -> f.of1((run, text) -> (long) subject(run, name, text).length());
      case STRREV -> f.of1((run, text) -> TextEdit.reverse(run, subject(run, name, text)));
      case STRTOLOWER -> f.of1((run, text) -> TextEdit.lowerCase(run, subject(run, name, text)));
      case STRTOUPPER -> f.of1((run, text) -> TextEdit.upperCase(run, subject(run, name, text)));
      case UCFIRST -> f.of1((run, text) -> TextEdit.upperCaseFirst(run, subject(run, name, text)));
      case SUBSTR -> f.of3(PhpStringFunctions::substr).withDefaults(Nil.NIL);
      case STRPOS -> f.of3(PhpStringFunctions::strpos).withDefaults(0L);
      case STR_CONTAINS -> search(f, TextSearch::contains);
      case STR_STARTS_WITH -> search(f, TextSearch::startsWith);
      case STR_ENDS_WITH -> search(f, TextSearch::endsWith);
      case STR_REPLACE -> f.of3(PhpStringFunctions::replace);
      case STR_REPEAT -> f.of2(PhpStringFunctions::repeat);
      case STR_SPLIT -> f.of2(PhpStringFunctions::split).withDefaults(1L);
      case STR_PAD ->
          f.ofAll(PhpStringFunctions::pad).withDefaults(Str.of(" "), PhpConstants.PAD_RIGHT);
      case TRIM -> trim(f, Side.BOTH);
      case LTRIM -> trim(f, Side.LEFT);
      case RTRIM -> trim(f, Side.RIGHT);
      case IMPLODE -> f.of2(PhpStringFunctions::implode).withDefaults(Nil.NIL);
      case EXPLODE -> f.of3(PhpStringFunctions::explode).withDefaults(Long.MAX_VALUE);
      case SPRINTF -> f.ofAll((run, arguments) -> Printf.format(run, name, arguments));
      case PRINTF -> f.ofAll(Printf::print);
      case NUMBER_FORMAT ->
          f.ofAll(PhpNumberFunctions::format).withDefaults(0L, Str.of("."), Str.of(","));
      case COUNT -> f.of1((run, value) -> (long) Parameters.array(name, "value", value).size());
      case ARRAY_KEYS -> f.of1(PhpArrayFunctions::keys);
      case ARRAY_VALUES -> f.of1(PhpArrayFunctions::values);
      case ARRAY_KEY_EXISTS -> f.of2(PhpArrayFunctions::hasKey);
      case IN_ARRAY -> f.of3(PhpArrayFunctions::contains).withDefaults(false);
      case ARRAY_SEARCH -> f.of3(PhpArrayFunctions::search).withDefaults(false);
      case ARRAY_MERGE -> f.ofAll(PhpArrayFunctions::merge);
      case ARRAY_SLICE -> f.ofAll(PhpArrayFunctions::slice).withDefaults(Nil.NIL, false);
      case ARRAY_REVERSE -> f.of2(PhpArrayFunctions::reverse).withDefaults(false);
      case ARRAY_SUM -> f.of1(PhpArrayFunctions::sum);
      case ARRAY_FILL -> f.of3(PhpArrayFunctions::fill);
      case ARRAY_MAP -> f.ofAll(CallbackFunctions::map);
      case ARRAY_FILTER -> f.of3(CallbackFunctions::filter).withDefaults(Nil.NIL, 0L);
      case ARRAY_REDUCE -> f.of3(CallbackFunctions::reduce).withDefaults(Nil.NIL);
      case RANGE -> f.of3(PhpRanges::array).withDefaults(1L);
      case ARRAY_PUSH, ARRAY_POP, ARRAY_SHIFT, SORT, RSORT, ASORT, ARSORT, KSORT, USORT ->
          onCopy(f);
      case MIN -> f.ofAll((run, arguments) -> PhpNumberFunctions.extreme(run, f, arguments));
      case MAX -> f.ofAll((run, arguments) -> PhpNumberFunctions.extreme(run, f, arguments));
      case ABS -> f.of1((run, num) -> Arithmetic.abs(Parameters.number(run, name, "num", num)));
      case FLOOR -> f.of1((run, num) -> Math.floor(Parameters.real(run, name, "num", num)));
      case CEIL -> f.of1((run, num) -> Math.ceil(Parameters.real(run, name, "num", num)));
      case SQRT -> f.of1((run, num) -> Math.sqrt(Parameters.real(run, name, "num", num)));
      case ROUND -> f.of2(PhpNumberFunctions::round).withDefaults(0L);
      case INTDIV -> f.of2(PhpNumberFunctions::intdiv);
      case IS_INT -> f.of1((run, value) -> value instanceof Long);
      case IS_FLOAT -> f.of1((run, value) -> value instanceof Double);
      case IS_STRING -> f.of1((run, value) -> value instanceof Str);
      case IS_BOOL -> f.of1((run, value) -> value instanceof Boolean);
      case IS_NULL -> f.of1((run, value) -> value == Nil.NIL);
      case IS_ARRAY -> f.of1((run, value) -> value instanceof Table);
      case IS_OBJECT -> f.of1((run, value) -> PhpConversions.isObject(value));
      case IS_NUMERIC -> f.of1((run, value) -> PhpConversions.numeric(run, value) != null);
      case INTVAL -> f.of1(PhpConversions::toInt);
      case GETTYPE -> f.of1(PhpLibrary::gettype);
      case GET_CLASS -> f.of1(PhpLibrary::className);
      case PRINT_R -> f.of2(Dumper::printR).withDefaults(false);
      case VAR_DUMP -> f.ofAll(Dumper::varDump);
      case JSON_ENCODE -> f.of1(JsonEncoder::encode);
    };
  }

  /** The form of a builtin that changes its first argument, which nobody else may hold. */
  static NativeFunction inPlace(Builtin f) {
    return switch (f) {
      case ARRAY_PUSH -> f.ofAll(PhpArrayFunctions::push);
      case ARRAY_POP -> f.of1(PhpArrayFunctions::pop);
      case ARRAY_SHIFT -> f.of1(PhpArrayFunctions::shift);
      case USORT -> f.of2(PhpSorting::byCallback);
      default -> f.of1((run, array) -> PhpSorting.byComparison(run, f, array));
    };
  }

  private static NativeFunction onCopy(Builtin f) {
    NativeFunction inPlace = inPlace(f);
    return f.ofAll(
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

  private static NativeFunction search(Builtin f, TextTest test) {
    String name = f.spelling();
    return f.of2(
        (run, haystack, needle) ->
            test.holds(
                run,
                Parameters.string(run, name, "haystack", haystack),
                Parameters.string(run, name, "needle", needle)));
  }

  private static NativeFunction trim(Builtin f, Side side) {
    String name = f.spelling();
    return f.of2(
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
