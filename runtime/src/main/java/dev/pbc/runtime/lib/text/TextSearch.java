package dev.pbc.runtime.lib.text;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import dev.pbc.runtime.value.Table;

/**
 * Finding and comparing text. Occurrences are taken from the left, and do not overlap.
 *
 * <p>A search tries each place in turn. That needs no table and is quickest on ordinary text.
 * Repetitive text can make it quadratic, so every comparison is paid for.
 */
public final class TextSearch {
  public static final int NOT_FOUND = -1;

  private TextSearch() {}

  /** The first occurrence at or after {@code from >= 0}. An empty needle is found at once. */
  public static int indexOf(Meter meter, Str text, Str needle, int from) {
    if (needle.isEmpty()) {
      return from <= text.length() ? from : NOT_FOUND;
    }
    int first = needle.codePointAt(0);
    int length = needle.length();
    int end = text.length() - length + 1;
    long unpaid = 0;
    for (int at = from; at < end; ) {
      int limit = at + Math.min(end - at, Work.INSTALMENT);
      int candidate = text.indexOf(first, at, limit);
      unpaid += candidate - at;
      at = candidate;
      if (candidate < limit) {
        int same = length == 1 ? 1 : commonLength(text, at, needle, length);
        unpaid += same + 1L;
        if (same == length) {
          Work.visit(meter, unpaid);
          return at;
        }
        at++;
      }
      unpaid = Work.payInstalment(meter, unpaid);
    }
    Work.visit(meter, unpaid);
    return NOT_FOUND;
  }

  /** The last occurrence. An empty needle is found at the end. */
  public static int lastIndexOf(Meter meter, Str text, Str needle) {
    int length = needle.length();
    long unpaid = 0;
    for (int at = text.length() - length; at >= 0; at--) {
      int same = commonLength(text, at, needle, length);
      unpaid += same + 1L;
      if (same == length) {
        Work.visit(meter, unpaid);
        return at;
      }
      unpaid = Work.payInstalment(meter, unpaid);
    }
    Work.visit(meter, unpaid);
    return NOT_FOUND;
  }

  public static boolean contains(Meter meter, Str text, Str needle) {
    return indexOf(meter, text, needle, 0) != NOT_FOUND;
  }

  public static boolean startsWith(Meter meter, Str text, Str prefix) {
    return occursAt(meter, text, prefix, 0);
  }

  public static boolean endsWith(Meter meter, Str text, Str suffix) {
    return occursAt(meter, text, suffix, text.length() - suffix.length());
  }

  /** Orders by code point: -1, 0 or 1. */
  public static int compare(Meter meter, Str a, Str b) {
    int shorter = Math.min(a.length(), b.length());
    int same = commonLength(a, 0, b, shorter);
    Work.visit(meter, same);
    return same < shorter
        ? Integer.compare(a.codePointAt(same), b.codePointAt(same))
        : Integer.compare(a.length(), b.length());
  }

  /** Counts the occurrences of a needle that is not empty. */
  public static int count(Meter meter, Str text, Str needle) {
    int count = 0;
    for (int at = next(meter, text, needle, 0);
        at != NOT_FOUND;
        at = next(meter, text, needle, at + needle.length())) {
      count++;
    }
    return count;
  }

  /** Replaces every occurrence. An empty needle changes nothing. */
  public static Str replace(Meter meter, Str text, Str needle, Str replacement) {
    int count = needle.isEmpty() ? 0 : count(meter, text, needle);
    if (count == 0) {
      return text;
    }
    StrBuilder out = new StrBuilder(meter);
    out.reserve(text.length() + (long) count * (replacement.length() - needle.length()));
    int from = 0;
    for (int i = 0; i < count; i++) {
      int at = next(meter, text, needle, from);
      out.append(text, from, at).append(replacement);
      from = at + needle.length();
    }
    return out.append(text, from, text.length()).build();
  }

  /** All the pieces around a separator that is not empty, empty pieces included. */
  public static Table split(Meter meter, Str text, Str separator) {
    return split(meter, text, separator, Long.MAX_VALUE);
  }

  /** At most {@code limit} pieces, but at least one. The last holds the rest of the text. */
  public static Table split(Meter meter, Str text, Str separator, long limit) {
    return splitInto(Table.empty(meter), meter, text, separator, limit);
  }

  /** As above, but appends the pieces to a list, and returns that. */
  public static <T extends Container> T splitInto(
      T pieces, Meter meter, Str text, Str separator, long limit) {
    int from = 0;
    for (long count = 1; count < limit; count++) {
      int at = next(meter, text, separator, from);
      if (at == NOT_FOUND) {
        break;
      }
      pieces.append(meter, text.substring(meter, from, at));
      from = at + separator.length();
    }
    pieces.append(meter, text.substring(meter, from, text.length()));
    return pieces;
  }

  /** One of a series of searches. It costs a step, however short it is. */
  private static int next(Meter meter, Str text, Str needle, int from) {
    if (needle.isEmpty()) {
      throw new IllegalArgumentException("the needle is empty");
    }
    meter.step(1);
    return indexOf(meter, text, needle, from);
  }

  private static boolean occursAt(Meter meter, Str text, Str part, int at) {
    if (part.length() > text.length()) {
      return false;
    }
    int same = commonLength(text, at, part, part.length());
    Work.visit(meter, same);
    return same == part.length();
  }

  /** How many code points, up to {@code limit}, the text from {@code at} shares with the other. */
  private static int commonLength(Str text, int at, Str other, int limit) {
    int same = 0;
    while (same < limit && text.codePointAt(at + same) == other.codePointAt(same)) {
      same++;
    }
    return same;
  }
}
