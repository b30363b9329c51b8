package dev.pbc.runtime.source;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt one was probably meant to be. */
public final class Suggestions {
  // These two bound the work, since a script can make a name fail in a loop.
  private static final int MAX_NAME_LENGTH = 40;
  private static final int MAX_CANDIDATES = 2_000;

  private static final int SHORT_NAME = 3;
  private static final int MAX_LISTED = 3;

  private Suggestions() {}

  /** The hint {@code did you mean 'x'?}, or null if no candidate is near. */
  public static @Nullable String didYouMean(String name, Iterable<String> candidates) {
    String nearest = nearest(name, candidates);
    return nearest == null ? null : "did you mean '" + nearest + "'?";
  }

  /**
   * Returns the candidate with the smallest edit distance, or null if none is close. Case is
   * ignored. A tie goes to the first in alphabetical order, so the order of the candidates does not
   * matter.
   */
  public static @Nullable String nearest(String name, Iterable<String> candidates) {
    if (name.length() > MAX_NAME_LENGTH) {
      return null;
    }
    String best = null;
    int allowed = Math.min(3, name.length() / 3);
    int seen = 0;
    for (String candidate : candidates) {
      if (++seen > MAX_CANDIDATES) {
        break;
      }
      if (Math.abs(candidate.length() - name.length()) > allowed
          || candidate.equals(name)
          || changesOneOfFew(name, candidate)) {
        continue;
      }
      int edits = edits(name, candidate);
      if (edits < allowed
          || (edits == allowed && (best == null || candidate.compareTo(best) < 0))) {
        best = candidate;
        allowed = edits;
      }
    }
    return best;
  }

  /** Up to three of the nearest candidates, the nearest first, as a hint. Null if none is near. */
  public static @Nullable String didYouMeanAnyOf(String name, List<String> candidates) {
    List<String> rest = new ArrayList<>(candidates);
    List<String> found = new ArrayList<>();
    for (String next = nearest(name, rest);
        next != null && found.size() < MAX_LISTED;
        next = nearest(name, rest)) {
      found.add("'" + next + "'");
      rest.removeIf(next::equals);
    }
    return found.isEmpty() ? null : "did you mean " + String.join(" or ", found) + "?";
  }

  /** One changed letter of three is another word, as with min and sin. */
  private static boolean changesOneOfFew(String name, String candidate) {
    int changed = 0;
    for (int at = 0; at < name.length() && name.length() == candidate.length(); at++) {
      changed += alike(name, at, candidate, at) ? 0 : 1;
    }
    return changed == 1 && name.length() <= SHORT_NAME;
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int edits(String a, String b) {
    int[] twoBack = new int[b.length() + 1];
    int[] oneBack = new int[b.length() + 1];
    int[] row = new int[b.length() + 1];
    for (int j = 0; j <= b.length(); j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int[] spare = twoBack;
      twoBack = oneBack;
      oneBack = row;
      row = spare;
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = oneBack[j - 1] + (alike(a, i - 1, b, j - 1) ? 0 : 1);
        row[j] = Math.min(replace, Math.min(oneBack[j], row[j - 1]) + 1);
        if (i > 1 && j > 1 && alike(a, i - 1, b, j - 2) && alike(a, i - 2, b, j - 1)) {
          row[j] = Math.min(row[j], twoBack[j - 2] + 1);
        }
      }
    }
    return row[b.length()];
  }

  private static boolean alike(String a, int i, String b, int j) {
    return Character.toLowerCase(a.charAt(i)) == Character.toLowerCase(b.charAt(j));
  }
}
