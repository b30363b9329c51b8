package dev.pbc.cli.command;

import dev.pbc.cli.run.Tier;
import dev.pbc.runtime.Languages;
import dev.pbc.runtime.meter.Budget;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
final class Converters {
  private static final Pattern QUANTITY = Pattern.compile("([0-9]+(?:\\.[0-9]+)?)([a-z]*)");

  private Converters() {}

  static final class ToLanguage implements ITypeConverter<String>, Iterable<String> {
    @Override
    public String convert(String name) {
      if (!Languages.IDS.contains(name)) {
        throw expected(name, "one of " + String.join(", ", Languages.IDS));
      }
      return name;
    }

    @Override
    public Iterator<String> iterator() {
      return Languages.IDS.iterator();
    }
  }

  static final class ToTier implements ITypeConverter<Tier> {
    @Override
    public Tier convert(String name) {
      Tier tier = Tier.named(name);
      if (tier == null) {
        throw expected(name, "one of auto, interpreter, jvm");
      }
      return tier;
    }
  }

  static final class ToCharset implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name.equalsIgnoreCase("latin-1") ? "latin1" : name);
      } catch (IllegalArgumentException unknown) {
        throw expected(name, "an encoding such as windows-1252, ISO-8859-1 or UTF-16LE");
      }
    }
  }

  static final class ToCount implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return quantity(text, Map.of("", 1L), "a whole number above zero");
    }
  }

  static final class ToBytes implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      Map<String, Long> units =
          Map.of(
              "", 1L, "k", 1L << 10, "kb", 1L << 10, "m", 1L << 20, "mb", 1L << 20, "g", 1L << 30,
              "gb", 1L << 30);
      return quantity(text, units, "a size above zero, such as 4096, 512k, 64m or 1g");
    }
  }

  static final class ToNanos implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      long second = TimeUnit.SECONDS.toNanos(1);
      Map<String, Long> units =
          Map.of(
              "ms", second / 1000, "", second, "s", second, "m", 60 * second, "h", 3600 * second);
      return quantity(text, units, "a time above zero, such as 500ms, 2s, 1.5m or 1h");
    }
  }

  /** A number times its unit. What is too large to reach counts as no limit. */
  private static long quantity(String text, Map<String, Long> units, String description) {
    Matcher parts = QUANTITY.matcher(text.toLowerCase(Locale.ROOT));
    Long unit = parts.matches() ? units.get(parts.group(2)) : null;
    if (unit == null || (unit == 1 && text.contains("."))) {
      throw expected(text, description);
    }
    BigDecimal amount = new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(unit));
    long whole = amount.min(BigDecimal.valueOf(Budget.UNLIMITED)).longValue();
    if (whole == 0) {
      throw expected(text, description);
    }
    return whole;
  }

  private static TypeConversionException expected(String given, String description) {
    return new TypeConversionException("'" + given + "' is not " + description);
  }
}
