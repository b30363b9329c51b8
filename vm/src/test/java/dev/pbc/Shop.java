package dev.pbc;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** A host's own classes. None is public, as is usual in an application. */
final class Shop {
  enum Grade {
    BASIC,
    GOLD {},
    STAFF
  }

  record Line(String sku, BigDecimal price, int quantity) {
    /** No script may get at this. */
    String secret() {
      return "secret";
    }
  }

  record Order(
      UUID id,
      Grade grade,
      LocalDate placed,
      Optional<String> coupon,
      List<Line> lines,
      Set<String> tags) {}

  static class Customer {
    public String getName() {
      return "Ada";
    }

    public boolean isActive() {
      return true;
    }

    public String getURL() {
      return "/ada";
    }

    public Class<?> getKind() {
      return Customer.class;
    }

    public String password() {
      return "secret";
    }

    public static String getVersion() {
      return "secret";
    }

    public String getaway() {
      return "secret";
    }
  }

  static final class Staff extends Customer {
    public String getSalary() {
      return "secret";
    }
  }

  static final Order ORDER =
      new Order(
          new UUID(1, 2),
          Grade.GOLD,
          LocalDate.of(2026, 3, 2),
          Optional.empty(),
          List.of(
              new Line("tea", new BigDecimal("4.50"), 2),
              new Line("mug", new BigDecimal("11.00"), 1)),
          Set.of("gift"));

  private Shop() {}
}
