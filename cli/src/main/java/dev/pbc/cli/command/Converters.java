package dev.pbc.cli.command;

import dev.pbc.cli.run.Quantity;
import dev.pbc.cli.run.TierChoice;
import dev.pbc.runtime.Languages;
import java.nio.charset.Charset;
import java.util.Iterator;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
final class Converters {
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

  static final class ToTier implements ITypeConverter<TierChoice> {
    @Override
    public TierChoice convert(String name) {
      TierChoice tier = TierChoice.named(name);
      if (tier == null) {
        throw expected(name, "one of auto, interpreter, jvm, stack");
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
      return quantity(text, Quantity.COUNT);
    }
  }

  static final class ToBytes implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return quantity(text, Quantity.BYTES);
    }
  }

  static final class ToNanos implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return quantity(text, Quantity.NANOS);
    }
  }

  private static long quantity(String text, Quantity kind) {
    Long amount = kind.parse(text);
    if (amount == null) {
      throw expected(text, kind.description);
    }
    return amount;
  }

  private static TypeConversionException expected(String given, String description) {
    return new TypeConversionException("'" + given + "' is not " + description);
  }
}
