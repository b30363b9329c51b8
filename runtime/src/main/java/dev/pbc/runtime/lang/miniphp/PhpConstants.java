package dev.pbc.runtime.lang.miniphp;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The predefined constants. The front end puts their values in their place. */
public final class PhpConstants {
  static final long PAD_LEFT = 0;
  static final long PAD_RIGHT = 1;
  static final long PAD_BOTH = 2;
  static final long FILTER_BOTH = 1;
  static final long FILTER_KEY = 2;

  private PhpConstants() {}

  /** A {@code Long}, {@code Double} or {@code String}; null if there is no such constant. */
  public static @Nullable Object valueOf(String name) {
    return switch (name) {
      case "PHP_EOL" -> "\n";
      case "PHP_INT_MAX" -> Long.MAX_VALUE;
      case "PHP_INT_MIN" -> Long.MIN_VALUE;
      case "PHP_FLOAT_EPSILON" -> Math.ulp(1.0);
      case "M_PI" -> Math.PI;
      case "INF" -> Double.POSITIVE_INFINITY;
      case "NAN" -> Double.NaN;
      case "STR_PAD_LEFT" -> PAD_LEFT;
      case "STR_PAD_RIGHT" -> PAD_RIGHT;
      case "STR_PAD_BOTH" -> PAD_BOTH;
      case "ARRAY_FILTER_USE_BOTH" -> FILTER_BOTH;
      case "ARRAY_FILTER_USE_KEY" -> FILTER_KEY;
      default -> null;
    };
  }

  public static List<String> names() {
    return List.of(
        "PHP_EOL",
        "PHP_INT_MAX",
        "PHP_INT_MIN",
        "PHP_FLOAT_EPSILON",
        "M_PI",
        "INF",
        "NAN",
        "STR_PAD_LEFT",
        "STR_PAD_RIGHT",
        "STR_PAD_BOTH",
        "ARRAY_FILTER_USE_BOTH",
        "ARRAY_FILTER_USE_KEY");
  }

  /** The message for a name that is no constant. */
  public static String undefinedMessage(String name) {
    return "Undefined constant \"" + name + "\"" + PhpNames.spacingAdvice(name);
  }
}
