package dev.pbc.runtime.lib.regex;

import java.math.BigInteger;

/**
 * An immutable set of code points. A bitmap answers for Latin-1. Above it, the set is a union of
 * ranges, general categories and {@link UnicodeTable kinds}, or the complement of one, so that even
 * the longest class is tested with a few binary searches.
 */
final class CharSet {
  private static final int LATIN1_MAX = 0xFF;

  private final long[] latin1;
  private final long[] ranges;
  private final long[] caselessRanges;
  private final int categories;
  private final BigInteger kinds;
  private final boolean negated;

  private CharSet(Builder builder, boolean negated) {
    this.latin1 = builder.latin1.clone();
    this.ranges = builder.ranges.merged();
    this.caselessRanges = builder.caselessRanges.merged();
    this.categories = builder.categories;
    this.kinds = builder.kinds;
    this.negated = negated;
    for (int i = 0; negated && i < latin1.length; i++) {
      latin1[i] = ~latin1[i];
    }
  }

  boolean contains(int c) {
    if (c <= LATIN1_MAX) {
      return (latin1[c >> 6] & (1L << c)) != 0;
    }
    return isListed(c) != negated;
  }

  private boolean isListed(int c) {
    return (categories != 0 && hasCategory(categories, c))
        || CodePointRanges.contains(ranges, c)
        || (caselessRanges.length > 0 && isListedInAnyCase(c))
        || (kinds.signum() != 0 && kinds.testBit(UnicodeTable.kindOf(c)));
  }

  private boolean isListedInAnyCase(int c) {
    for (int variant : CaseFolding.cases(c)) {
      if (CodePointRanges.contains(caselessRanges, variant)) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasCategory(int categories, int c) {
    return (categories & (1 << Character.getType(c))) != 0;
  }

  /** Whether {@link Builder#addAll} can take this set. */
  boolean isUnion() {
    return !negated;
  }

  /** Collects the members of a set. */
  static final class Builder {
    private final long[] latin1 = new long[4];
    private final CodePointRanges ranges = new CodePointRanges();
    private final CodePointRanges caselessRanges = new CodePointRanges();
    private int categories;
    private BigInteger kinds = BigInteger.ZERO;

    void addRange(int first, int last) {
      for (int c = first; c <= Math.min(last, LATIN1_MAX); c++) {
        setBit(c);
      }
      if (last > LATIN1_MAX) {
        ranges.add(first, last);
      }
    }

    void addRange(int first, int last, boolean ignoreCase) {
      if (!ignoreCase) {
        addRange(first, last);
        return;
      }
      caselessRanges.add(first, last);
      for (int c = first; c <= Math.min(last, LATIN1_MAX); c++) {
        setBitsOfCases(c);
      }
      for (int i = 0; i < CaseFolding.RELATIVES_OF_LATIN1.length(); i++) {
        int relative = CaseFolding.RELATIVES_OF_LATIN1.charAt(i);
        if (first <= relative && relative <= last) {
          setBitsOfCases(relative);
        }
      }
    }

    /** Adds general categories, each given as the bit {@code 1 << Character.getType(c)}. */
    void addCategories(int mask) {
      categories |= mask;
      for (int c = 0; c <= LATIN1_MAX; c++) {
        if (hasCategory(mask, c)) {
          setBit(c);
        }
      }
    }

    void addKinds(BigInteger added) {
      uniteKinds(added);
      for (int c = 0; c <= LATIN1_MAX; c++) {
        if (added.testBit(UnicodeTable.kindOf(c))) {
          setBit(c);
        }
      }
    }

    /** Adds a set that {@link CharSet#isUnion is a union}. */
    void addAll(CharSet set) {
      addBits(set);
      ranges.addAll(set.ranges);
      caselessRanges.addAll(set.caselessRanges);
      categories |= set.categories;
      uniteKinds(set.kinds);
    }

    /**
     * Adds everything that is not in one of the {@link NamedSets}. Above Latin-1, such a set
     * consists only of categories, only of kinds or only of ranges. So its complement can be
     * written in the same way.
     */
    void addComplement(CharSet named) {
      for (int i = 0; i < latin1.length; i++) {
        latin1[i] |= ~named.latin1[i];
      }
      if (named.categories != 0) {
        categories |= ~named.categories;
      } else if (named.kinds.signum() != 0) {
        uniteKinds(named.kinds.not());
      } else {
        ranges.addGaps(named.ranges);
      }
    }

    /**
     * Adds a superset of a set: its members within Latin-1, and everything above Latin-1 if it
     * might have a member there.
     */
    void addRoughly(CharSet set) {
      addBits(set);
      if (set.negated
          || set.categories != 0
          || set.kinds.signum() != 0
          || set.ranges.length + set.caselessRanges.length > 0) {
        categories = ~0;
      }
    }

    CharSet build() {
      return new CharSet(this, false);
    }

    CharSet buildComplement() {
      return new CharSet(this, true);
    }

    /** Most sets have no kinds or those of one property, so this rarely creates a new integer. */
    private void uniteKinds(BigInteger added) {
      if (added.signum() != 0) {
        kinds = kinds.signum() == 0 ? added : kinds.or(added);
      }
    }

    private void addBits(CharSet set) {
      for (int i = 0; i < latin1.length; i++) {
        latin1[i] |= set.latin1[i];
      }
    }

    private void setBitsOfCases(int c) {
      for (int variant : CaseFolding.cases(c)) {
        if (variant <= LATIN1_MAX) {
          setBit(variant);
        }
      }
    }

    private void setBit(int c) {
      latin1[c >> 6] |= 1L << c;
    }
  }
}
