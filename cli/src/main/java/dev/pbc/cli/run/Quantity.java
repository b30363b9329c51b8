package dev.pbc.cli.run;

import dev.pbc.runtime.meter.Budget;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The kinds of amount that options take: a number, and perhaps a unit. */
public enum Quantity {
  COUNT("a whole number above zero"),
  BYTES("a size above zero, such as 4096, 512k, 64m or 1g"),
  NANOS("a time above zero, such as 500ms, 2s, 1.5m or 1h");

  private static final long SECOND = 1_000_000_000;

  public final String description;

  Quantity(String description) {
    this.description = description;
  }

  /** Returns null if the text is not valid. An amount too large to be reached means no limit. */
  public @Nullable Long parse(String text) {
    int point = digitsEnd(text, 0);
    boolean fraction = text.startsWith(".", point);
    int end = fraction ? digitsEnd(text, point + 1) : point;
    long unit = unit(text.substring(end).toLowerCase(Locale.ROOT));
    if (point == 0 || end == point + 1 || (fraction && unit == 1)) {
      return null;
    }
    BigDecimal amount = new BigDecimal(text.substring(0, end)).multiply(BigDecimal.valueOf(unit));
    long whole = amount.min(BigDecimal.valueOf(Budget.UNLIMITED)).longValue();
    return whole == 0 ? null : whole;
  }

  private static int digitsEnd(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }

  /** Zero for a unit that this kind does not have. */
  private long unit(String name) {
    if (this == NANOS) {
      return switch (name) {
        case "ms" -> SECOND / 1000;
        case "", "s" -> SECOND;
        case "m" -> 60 * SECOND;
        case "h" -> 3600 * SECOND;
        default -> 0;
      };
    }
    if (this == COUNT) {
      return name.isEmpty() ? 1 : 0;
    }
    return switch (name) {
      case "" -> 1;
      case "k", "kb" -> 1L << 10;
      case "m", "mb" -> 1L << 20;
      case "g", "gb" -> 1L << 30;
      default -> 0;
    };
  }
}
