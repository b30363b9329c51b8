package dev.pbc.runtime.regex;

import java.lang.Character.UnicodeScript;
import java.util.Locale;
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
      case "graph" -> categories("l", "m", "n", "p", "s", "cf");
      case "print" -> categories("l", "m", "n", "p", "s", "cf", "zs");
      default -> null;
    };
  }

  /** Looks up a category or script. Case, spaces, hyphens and underscores do not count. */
  static @Nullable CharSet property(String written) {
    String name =
        written.toLowerCase(Locale.ROOT).replace(" ", "").replace("-", "").replace("_", "");
    return switch (name) {
      case "any" -> ANY;
      case "l&", "lc" -> categories("lu", "ll", "lt");
      case "xan" -> categories("l", "n");
      case "xsp", "xps" -> SPACE;
      case "xwd" -> WORD;
      default -> name.isEmpty() || categoryMask(name) == 0 ? script(name) : categories(name);
    };
  }

  /** Returns the complement of a named set, in a form that can be part of a class. */
  static CharSet complement(CharSet named) {
    CharSet.Builder builder = new CharSet.Builder();
    builder.addComplement(named);
    return builder.build();
  }

  private static @Nullable CharSet script(String name) {
    for (UnicodeScript script : UnicodeScript.values()) {
      if (script.name().replace("_", "").equalsIgnoreCase(name)) {
        CharSet.Builder builder = new CharSet.Builder();
        builder.addScript(script);
        return builder.build();
      }
    }
    return null;
  }

  private static CharSet ranges(String pairs) {
    return categoriesAndRanges(pairs);
  }

  private static CharSet categories(String... names) {
    return categoriesAndRanges("", names);
  }

  private static CharSet categoriesAndRanges(String pairs, String... names) {
    CharSet.Builder builder = new CharSet.Builder();
    for (int i = 0; i < pairs.length(); i += 2) {
      builder.addRange(pairs.charAt(i), pairs.charAt(i + 1));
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
