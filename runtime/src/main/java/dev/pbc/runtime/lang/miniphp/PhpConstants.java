package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.lib.LibraryQuery;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The predefined constants. The front end replaces each by its value. */
public final class PhpConstants {
  static final long PAD_LEFT = 0;
  static final long PAD_RIGHT = 1;
  static final long PAD_BOTH = 2;
  static final long FILTER_BOTH = 1;
  static final long FILTER_KEY = 2;

  private PhpConstants() {}

  /** A {@code Long}, {@code Double} or {@code String}; null if there is no such constant. */
  public static @Nullable Object valueOf(String name) {
    return declare(LibraryQuery.named(name));
  }

  private static @Nullable Object declare(LibraryQuery query) {
    if (query.is("PHP_EOL")) return "\n";
    if (query.is("PHP_INT_MAX")) return Long.MAX_VALUE;
    if (query.is("PHP_INT_MIN")) return Long.MIN_VALUE;
    if (query.is("PHP_FLOAT_EPSILON")) return Math.ulp(1.0);
    if (query.is("M_PI")) return Math.PI;
    if (query.is("INF")) return Double.POSITIVE_INFINITY;
    if (query.is("NAN")) return Double.NaN;
    if (query.is("STR_PAD_LEFT")) return PAD_LEFT;
    if (query.is("STR_PAD_RIGHT")) return PAD_RIGHT;
    if (query.is("STR_PAD_BOTH")) return PAD_BOTH;
    if (query.is("ARRAY_FILTER_USE_BOTH")) return FILTER_BOTH;
    if (query.is("ARRAY_FILTER_USE_KEY")) return FILTER_KEY;
    return null;
  }

  public static List<String> names() {
    LibraryQuery listing = LibraryQuery.listing();
    declare(listing);
    return listing.names();
  }

  /** The message for a name that is no constant. */
  public static String undefinedMessage(String name) {
    return "Undefined constant \"" + name + "\"" + PhpNames.spacingAdvice(name);
  }
}
