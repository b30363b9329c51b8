package dev.pbc.runtime.lang;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What people call a thing in JavaScript, Python, PHP or a spreadsheet. If one of these names is
 * undefined, a language can say how it has that thing.
 */
public enum ForeignName {
  TRUE("true"),
  FALSE("false"),
  NULL("null none nil undefined blank"),
  AND("and"),
  OR("or"),
  NOT("not"),
  ELSE_IF("elif elsif elseif"),
  CONDITIONAL("if iif ifs"),
  FUNCTION("function def fn func lambda"),
  DECLARATION("let var const"),
  SELF("this self"),
  PRINT("print println printf echo puts console alert"),
  FAIL("throw raise die"),
  LENGTH("len length size count counta strlen sizeof"),
  APPEND("append push add array_push"),
  CONTAINS("includes contains in_array str_contains"),
  HAS_KEY("has haskey has_key hasownproperty isset array_key_exists containskey"),
  GET("get vlookup xlookup lookup"),
  TO_TEXT("str string tostring to_s strval text"),
  TO_NUMBER("int float number parseint parsefloat intval floatval value"),
  FIXED("tofixed number_format"),
  UPPER("upper touppercase toupper strtoupper uppercase"),
  LOWER("lower tolowercase tolower strtolower lowercase"),
  TRIM("strip trim"),
  SLICE("substring substr mid left right slice"),
  JOIN("join implode concat concatenate"),
  SORT("sorted sort"),
  SUM("sum array_sum"),
  MAP("map array_map"),
  FILTER("filter array_filter"),
  EACH("foreach each"),
  ENTRIES("items entries enumerate"),
  AVERAGE("average avg mean"),
  MATH("math"),
  JSON("json json_encode json_decode"),
  NOW("now today date time datetime");

  private final String words;

  ForeignName(String words) {
    this.words = " " + words + " ";
  }

  /** Case is ignored. */
  public static @Nullable ForeignName of(String name) {
    String word = name.length() < 32 ? " " + name.toLowerCase(Locale.ROOT) + " " : "?";
    for (ForeignName each : values()) {
      if (each.words.contains(word)) {
        return each;
      }
    }
    return null;
  }
}
