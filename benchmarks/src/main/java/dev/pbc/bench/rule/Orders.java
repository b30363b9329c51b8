package dev.pbc.bench.rule;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** The same seeded orders as maps and as records. The peers need the records to be public. */
public final class Orders {
  static final List<String> COUNTRIES = List.of("DE", "DE", "DE", "FR", "CZ");
  static final List<String> TIERS = List.of("gold", "silver", "gold", "basic");

  private static final int LINES = 20;
  private static final int PRODUCTS = 50_000;

  static final Map<String, Double> PRICES = prices();

  /** One line of an order. */
  public record Line(String sku, double price, int quantity) {}

  /** An order of 30 fields. */
  public record Order(
      double total,
      String country,
      String tier,
      int items,
      List<Line> lines,
      long id,
      String currency,
      String channel,
      String customer,
      String email,
      String phone,
      String street,
      String city,
      String postcode,
      String carrier,
      String warehouse,
      String coupon,
      String note,
      String status,
      String payment,
      double weight,
      double volume,
      double shipping,
      double tax,
      int priority,
      int parcels,
      boolean gift,
      boolean express,
      boolean insured,
      boolean paid) {}

  private Orders() {}

  static Order order(SplittableRandom random) {
    List<Line> lines = new ArrayList<>();
    while (lines.size() < LINES) {
      lines.add(
          new Line(
              sku(random.nextInt(PRODUCTS)), random.nextInt(4, 400) / 4.0, random.nextInt(1, 6)));
    }
    return new Order(
        random.nextInt(200, 4000) / 4.0,
        pick(COUNTRIES, random),
        pick(TIERS, random),
        random.nextInt(2, 12),
        lines,
        random.nextLong(1L << 40),
        "EUR",
        "web",
        "customer",
        "mail",
        "phone",
        "street",
        "city",
        "postcode",
        "carrier",
        "north",
        "",
        "",
        "open",
        "card",
        1.5,
        0.25,
        4.5,
        19.0,
        1,
        1,
        false,
        false,
        true,
        true);
  }

  /** A new string, as one that was read from a request would be. */
  private static String pick(List<String> texts, SplittableRandom random) {
    return String.valueOf(texts.get(random.nextInt(texts.size())).toCharArray());
  }

  static Map<String, Object> fourFields(Order order) {
    return new HashMap<>(
        Map.of(
            "total",
            order.total,
            "country",
            order.country,
            "tier",
            order.tier,
            "items",
            order.items));
  }

  static Map<String, Object> asMap(Record record) {
    Map<String, Object> map = new HashMap<>();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      try {
        map.put(component.getName(), component.getAccessor().invoke(record));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("a public record can be read", e);
      }
    }
    if (record instanceof Order order) {
      map.put("lines", new ArrayList<>(order.lines.stream().map(Orders::asMap).toList()));
    }
    return map;
  }

  private static Map<String, Double> prices() {
    Map<String, Double> prices = new HashMap<>();
    for (int number = 0; number < PRODUCTS; number++) {
      prices.put(sku(number), number / 4.0);
    }
    return prices;
  }

  private static String sku(int number) {
    return "SKU-" + (100_000 + number);
  }
}
