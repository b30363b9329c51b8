package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.value.NativeFunction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The library's functions, each with the names of its parameters; a final {@code ...} takes any
 * further arguments. A result never needs sharing: it is new, or marked as shared already.
 */
public enum Builtin {
  STRLEN("string"),
  STRREV("string"),
  STRTOLOWER("string"),
  STRTOUPPER("string"),
  UCFIRST("string"),
  SUBSTR("string offset length"),
  STRPOS("haystack needle offset"),
  STR_CONTAINS("haystack needle"),
  STR_STARTS_WITH("haystack needle"),
  STR_ENDS_WITH("haystack needle"),
  STR_REPLACE("search replace subject"),
  STR_REPEAT("string times"),
  STR_SPLIT("string length"),
  STR_PAD("string length pad_string pad_type"),
  TRIM("string characters"),
  LTRIM("string characters"),
  RTRIM("string characters"),
  IMPLODE("separator array"),
  EXPLODE("separator string limit"),
  SPRINTF("format ..."),
  PRINTF("format ..."),
  NUMBER_FORMAT("num decimals decimal_separator thousands_separator"),
  COUNT("value"),
  ARRAY_KEYS("array"),
  ARRAY_VALUES("array"),
  ARRAY_KEY_EXISTS("key array"),
  IN_ARRAY("needle haystack strict"),
  ARRAY_SEARCH("needle haystack strict"),
  ARRAY_MERGE("..."),
  ARRAY_SLICE("array offset length preserve_keys"),
  ARRAY_REVERSE("array preserve_keys"),
  ARRAY_SUM("array"),
  ARRAY_FILL("start_index count value"),
  ARRAY_MAP("callback array ..."),
  ARRAY_FILTER("array callback mode"),
  ARRAY_REDUCE("array callback initial"),
  RANGE("start end step"),
  ARRAY_PUSH("&array ..."),
  ARRAY_POP("&array"),
  ARRAY_SHIFT("&array"),
  SORT("&array"),
  RSORT("&array"),
  ASORT("&array"),
  ARSORT("&array"),
  KSORT("&array"),
  USORT("&array callback"),
  MIN("value ..."),
  MAX("value ..."),
  ABS("num"),
  FLOOR("num"),
  CEIL("num"),
  SQRT("num"),
  ROUND("num precision"),
  INTDIV("num1 num2"),
  IS_INT("value"),
  IS_FLOAT("value"),
  IS_STRING("value"),
  IS_BOOL("value"),
  IS_NULL("value"),
  IS_ARRAY("value"),
  IS_OBJECT("value"),
  IS_NUMERIC("value"),
  INTVAL("value"),
  GETTYPE("value"),
  GET_CLASS("object"),
  PRINT_R("value return"),
  VAR_DUMP("value ..."),
  JSON_ENCODE("value");

  private static final Map<String, Builtin> BY_SPELLING = new HashMap<>();

  static {
    for (Builtin builtin : values()) {
      BY_SPELLING.put(builtin.spelling, builtin);
    }
  }

  private final String spelling = PhpNames.fold(name());
  private final String parameters;

  Builtin(String parameters) {
    this.parameters = parameters;
  }

  /** Takes a lower-case name. */
  public static @Nullable Builtin named(String name) {
    return BY_SPELLING.get(name);
  }

  public String spelling() {
    return spelling;
  }

  /**
   * Whether it changes its first argument. As a function value it works on a copy; the helper of
   * its name behind a percent sign changes the array that it is given.
   */
  public boolean changesArray() {
    return parameters.startsWith("&");
  }

  /** The position of the parameter {@code callback}, or -1. */
  public int callbackPosition() {
    return parameters.contains("callback") ? List.of(parameterNames()).indexOf("callback") : -1;
  }

  private String[] parameterNames() {
    String names = parameters.replace("&", "").replace("...", "").trim();
    return names.isEmpty() ? new String[0] : names.split(" ", -1);
  }

  NativeFunction of1(NativeFunction.Unary body) {
    return declared(NativeFunction.of1(spelling, body));
  }

  NativeFunction of2(NativeFunction.Binary body) {
    return declared(NativeFunction.of2(spelling, body));
  }

  NativeFunction of3(NativeFunction.Ternary body) {
    return declared(NativeFunction.of3(spelling, body));
  }

  NativeFunction ofAll(NativeFunction.Variadic body) {
    return declared(NativeFunction.variadic(spelling, parameterNames().length, body));
  }

  private NativeFunction declared(NativeFunction function) {
    NativeFunction named = function.withParameterNames(parameterNames());
    return parameters.endsWith("...") ? named : named.rejectingExtra();
  }
}
