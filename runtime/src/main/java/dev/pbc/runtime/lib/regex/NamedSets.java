package dev.pbc.runtime.lib.regex;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The sets that a pattern can name: {@code \d}, {@code [:alpha:]}, {@code \p{Greek}} and so on. */
final class NamedSets {
  /** The general categories, indexed by the value of {@link Character#getType(int)}. */
  private static final String[] CATEGORY_NAMES = {
    "cn", "lu", "ll", "lt", "lm", "lo", "mn", "me", "mc", "nd", "nl", "no", "zs", "zl", "zp", "cc",
    "cf", "", "co", "cs", "pd", "ps", "pe", "pc", "po", "sm", "sc", "sk", "so", "pi", "pf"
  };

  // Ranges are written as pairs of characters: the first member, then the last.
  private static final String HORIZONTAL_SPACES =
      "\t\t  \u00A0\u00A0\u1680\u1680\u180E\u180E\u2000\u200A\u202F\u202F\u205F\u205F\u3000\u3000";
  private static final String VERTICAL_SPACES = "\n\r\u0085\u0085\u2028\u2029";
  private static final String ASCII_PUNCTUATION = "!/:@[`{~";

  static final CharSet ANY = complement(ranges(""));
  static final CharSet NOT_LINE_FEED = complement(ranges("\n\n"));
  static final CharSet VERTICAL_SPACE = ranges(VERTICAL_SPACES);
  static final CharSet WORD = categoriesAndRanges("__", "l", "n");
  private static final CharSet DIGIT = categories("nd");
  private static final CharSet HORIZONTAL_SPACE = ranges(HORIZONTAL_SPACES);
  private static final CharSet SPACE = ranges(HORIZONTAL_SPACES + VERTICAL_SPACES);

  private NamedSets() {}

  /** Returns the set that a backslash and this letter stand for, if they stand for one. */
  static @Nullable CharSet shorthand(int letter) {
    return switch (letter) {
      case 'd' -> DIGIT;
      case 'w' -> WORD;
      case 's' -> SPACE;
      case 'h' -> HORIZONTAL_SPACE;
      case 'v' -> VERTICAL_SPACE;
      case 'D' -> complement(DIGIT);
      case 'W' -> complement(WORD);
      case 'S' -> complement(SPACE);
      case 'H' -> complement(HORIZONTAL_SPACE);
      case 'V' -> complement(VERTICAL_SPACE);
      default -> null;
    };
  }

  static @Nullable CharSet posix(String name) {
    return switch (name) {
      case "alpha" -> categories("l");
      case "digit" -> DIGIT;
      case "alnum" -> categories("l", "n");
      case "upper" -> categories("lu");
      case "lower" -> categories("ll");
      case "space" -> SPACE;
      case "blank" -> HORIZONTAL_SPACE;
      case "word" -> WORD;
      case "punct" -> categoriesAndRanges(ASCII_PUNCTUATION, "p");
      case "cntrl" -> categories("cc");
      case "xdigit" -> ranges("09AFaf");
      case "ascii" -> ranges("\0\u007F");
      case "graph", "print" -> fromTable("posix", name);
      default -> null;
    };
  }

  /** Looks up what {@code \p} names. Case, blanks, hyphens and underscores do not count. */
  static @Nullable CharSet property(String written) {
    StringBuilder loose = new StringBuilder();
    for (int at = 0; at < written.length(); at++) {
      char c = written.charAt(at);
      if (" \t\n\u000B\f\r-_".indexOf(c) < 0) {
        loose.append(c == '=' ? ':' : c < 0x80 ? Character.toLowerCase(c) : c);
      }
    }
    int colon = loose.indexOf(":");
    String name = loose.substring(colon + 1);
    return switch (loose.substring(0, colon + 1)) {
      case "" -> bareProperty(name);
      case "sc:", "script:" -> fromTable("sc", name);
      case "scx:", "scriptextensions:" -> fromTable("scx", name);
      case "bc:", "bidiclass:" -> fromTable("bc", name);
      default -> null;
    };
  }

  private static @Nullable CharSet bareProperty(String name) {
    return switch (name) {
      case "" -> null;
      case "any" -> ANY;
      case "ascii" -> posix(name);
      case "l&", "lc" -> categories("lu", "ll", "lt");
      case "xan" -> categories("l", "n");
      case "xsp", "xps" -> SPACE;
      case "xwd" -> WORD;
      case "xuc" -> ranges("$$@@``\u00A0\uD7FF\uE000\uDBFF\uDFFF");
      default -> {
        if (categoryMask(name) != 0) {
          yield categories(name);
        }
        CharSet set = fromTable("scx", name);
        set = set != null ? set : fromTable("is", name);
        // PCRE2 also takes a bidirectional class without a colon, as in BidiAL.
        yield set == null && name.startsWith("bidi") ? fromTable("bc", name.substring(4)) : set;
      }
    };
  }

  /** Returns the complement of a named set, in a form that can be part of a class. */
  static CharSet complement(CharSet named) {
    CharSet.Builder builder = new CharSet.Builder();
    builder.addComplement(named);
    return builder.build();
  }

  private static @Nullable CharSet fromTable(String family, String name) {
    BigInteger kinds = UnicodeTable.kindsWith(family, name);
    if (kinds == null) {
      return null;
    }
    CharSet.Builder builder = new CharSet.Builder();
    builder.addKinds(kinds);
    return builder.build();
  }

  private static CharSet ranges(String pairs) {
    return categoriesAndRanges(pairs);
  }

  private static CharSet categories(String... names) {
    return categoriesAndRanges("", names);
  }

  private static CharSet categoriesAndRanges(String pairs, String... names) {
    CharSet.Builder builder = new CharSet.Builder();
    for (int at = 0; at < pairs.length(); at = pairs.offsetByCodePoints(at, 2)) {
      builder.addRange(pairs.codePointAt(at), pairs.codePointAt(pairs.offsetByCodePoints(at, 1)));
    }
    for (String name : names) {
      builder.addCategories(categoryMask(name));
    }
    return builder.build();
  }

  /** One letter names all the categories that begin with it. */
  private static int categoryMask(String name) {
    int mask = 0;
    for (int type = 0; type < CATEGORY_NAMES.length; type++) {
      if (CATEGORY_NAMES[type].startsWith(name)) {
        mask |= 1 << type;
      }
    }
    return mask;
  }
}
