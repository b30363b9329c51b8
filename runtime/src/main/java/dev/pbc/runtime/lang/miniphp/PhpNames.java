package dev.pbc.runtime.lang.miniphp;

/** The naming rules that the front end and the runtime share. */
public final class PhpNames {
  public static final String CONSTRUCTOR = "__construct";

  /** Calls the constructor if there is one. */
  public static final String OPTIONAL_CONSTRUCTOR = "%construct";

  /** The hidden method that gives an instance's properties their defaults. */
  public static final String INITIALIZER = "%init";

  private PhpNames() {}

  /** Lowers ASCII letters, since the names of functions, methods and classes ignore case. */
  public static String fold(String name) {
    char[] folded = null;
    for (int at = 0; at < name.length(); at++) {
      char c = name.charAt(at);
      if (c >= 'A' && c <= 'Z') {
        folded = folded == null ? name.toCharArray() : folded;
        folded[at] = Character.toLowerCase(c);
      }
    }
    return folded == null ? name : new String(folded);
  }

  /** Whether a name belongs to the implementation. No script can write such a name. */
  static boolean isHidden(String name) {
    return name.startsWith("%");
  }

  /**
   * The advice for an undefined name with a hyphen or a dot in it, such as {@code $a-1}, which was
   * probably meant as an operation. It is empty for other names.
   */
  static String spacingAdvice(String name) {
    String spaced = name.replace("-", " - ").replace(".", " . ");
    return spaced.equals(name) ? "" : "; did you mean " + spaced + "?";
  }
}
