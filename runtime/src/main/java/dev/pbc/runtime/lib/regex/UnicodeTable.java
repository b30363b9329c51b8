package dev.pbc.runtime.lib.regex;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The Unicode properties other than the general category. Java 17 lacks most of them, so they come
 * from a table of our own, which is read when a pattern first needs it.
 *
 * <p>Code points that agree in all these properties are of one <em>kind</em>, and there are only
 * several hundred kinds. A property is a set of kinds, held as the bits of an integer. So a class
 * that lists many properties is as small and as quick to test as one that lists a single one.
 *
 * <p>{@code UnicodeTableWriter}, among the tests, writes the table. A line {@code runs START KIND
 * START KIND ...} gives the kind of the code points from each start to the next, in hexadecimal. A
 * line {@code FAMILY NAME,NAME BITS SHIFT} gives a property: its kinds are the hexadecimal bits,
 * shifted left.
 */
final class UnicodeTable {
  private static final UnicodeTable TABLE = new UnicodeTable(read());

  private final Map<String, BigInteger> properties = new HashMap<>();
  private final int[] runStarts;
  private final int[] runKinds;

  /** Spares the most common characters the search. */
  private final int[] latin1Kinds = new int[256];

  private UnicodeTable(String[] lines) {
    int runsPerLine = 10;
    int[] starts = new int[runsPerLine * lines.length];
    int[] kinds = new int[starts.length];
    int count = 0;
    for (String line : lines) {
      String[] words = line.split(" ", -1);
      if (words[0].equals("runs")) {
        for (int at = 1; at < words.length; at += 2) {
          starts[count] = Integer.parseInt(words[at], 16);
          kinds[count++] = Integer.parseInt(words[at + 1], 16);
        }
      } else if (!words[0].equals("#")) {
        BigInteger members = new BigInteger(words[2], 16).shiftLeft(Integer.parseInt(words[3]));
        for (String name : words[1].split(",", -1)) {
          properties.put(words[0] + " " + name, members);
        }
      }
    }
    runStarts = Arrays.copyOf(starts, count);
    runKinds = Arrays.copyOf(kinds, count);
    for (int c = 0; c < latin1Kinds.length; c++) {
      latin1Kinds[c] = search(c);
    }
  }

  private static String[] read() {
    try (InputStream in = UnicodeTable.class.getResourceAsStream("unicode.txt")) {
      byte[] bytes = Objects.requireNonNull(in).readAllBytes();
      return new String(bytes, StandardCharsets.US_ASCII).lines().toArray(String[]::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static int kindOf(int c) {
    return c < TABLE.latin1Kinds.length ? TABLE.latin1Kinds[c] : TABLE.search(c);
  }

  private int search(int c) {
    int found = Arrays.binarySearch(runStarts, c);
    return runKinds[found >= 0 ? found : -found - 2];
  }

  /**
   * Returns the kinds that have a property, or null if there is no such property.
   *
   * @param family {@code sc} (script), {@code scx} (script extensions), {@code bc} (bidirectional
   *     class), {@code gcb} (grapheme cluster break), {@code is} (binary) or {@code posix}
   * @param name in lower case, without spaces, hyphens and underscores
   */
  static @Nullable BigInteger kindsWith(String family, String name) {
    return TABLE.properties.get(family + " " + name);
  }
}
