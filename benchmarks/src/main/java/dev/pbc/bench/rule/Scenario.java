package dev.pbc.bench.rule;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A job for a rule: what it is given, and what it must answer. */
public enum Scenario {
  /** A filter on the four fields of a map. */
  FILTER,
  /** The same on an order of 30 fields and 20 lines. */
  WIDE_FILTER,
  /** A sum over the 20 lines, with a condition. */
  SUM,
  /** One look-up in a shared map of 50,000 prices. */
  LOOK_UP,
  /** 2,000 different filters in turn. */
  MANY_RULES,
  RECORD_FILTER,
  RECORD_SUM;

  static final int INPUTS = 64;

  private static final int RULES = 2_000;

  /** The constants of a filter. Each engine writes it in its own syntax. */
  record Filter(int minimum, String country, String notTier, int items) {
    boolean accepts(double total, String inCountry, String tier, int count) {
      return total > minimum
          && inCountry.equals(country)
          && !tier.equals(notTier)
          && count >= items;
    }

    /** Joins the four tests. The pattern says how a field is read. */
    String write(String field, String and) {
      return String.join(
          " " + and + " ",
          field.replace("%", "total") + " > " + minimum + ".0",
          field.replace("%", "country") + " == \"" + country + "\"",
          field.replace("%", "tier") + " != \"" + notTier + "\"",
          field.replace("%", "items") + " >= " + items);
    }
  }

  boolean isFilter() {
    return this != LOOK_UP && !isSum();
  }

  boolean isSum() {
    return this == SUM || this == RECORD_SUM;
  }

  boolean usesRecords() {
    return this == RECORD_FILTER || this == RECORD_SUM;
  }

  /** One for each rule. A rule that is no filter ignores it. */
  List<Filter> filters() {
    if (this != MANY_RULES) {
      return List.of(new Filter(100, "DE", "basic", 3));
    }
    return IntStream.range(0, RULES)
        .mapToObj(
            rule ->
                new Filter(
                    rule / 10,
                    Orders.COUNTRIES.get(rule % 5),
                    Orders.TIERS.get(rule % 4),
                    rule % 10 / 2 + rule % 2))
        .toList();
  }

  /** The orders, as records or as maps. For a look-up they are the keys. */
  Object[] inputs() {
    SplittableRandom random = new SplittableRandom(1);

    return Stream.generate(() -> Orders.order(random))
        .limit(INPUTS)
        .map(
            order ->
                switch (this) {
                  case FILTER, MANY_RULES -> Orders.fourFields(order);
                  case WIDE_FILTER, SUM -> Orders.asMap(order);
                  case LOOK_UP -> order.lines().get(0).sku();
                  case RECORD_FILTER, RECORD_SUM -> order;
                })
        .toArray();
  }
}
