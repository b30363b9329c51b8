package dev.pbc.runtime.lang.miniphp;

/** The naming rules that the front end and the runtime share. */
public final class PhpNames {
  public static final String CONSTRUCTOR = "__construct";

  /** Calls the constructor if there is one. */
  public static final String OPTIONAL_CONSTRUCTOR = "%construct";

  /** The hidden method that gives an instance's properties their defaults. */
  public static final String INITIALIZER = "%init";

  private PhpNames() {}

  /** Lowers ASCII letters, whose case does not count in functions, methods and classes. */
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

  /** Whether a name belongs to the implementation; no script can spell such a one. */
  static boolean isHidden(String name) {
    return name.startsWith("%");
  }

  /** What to add to the message for an undefined name that may have been meant as an operation. */
  static String spacingAdvice(String name) {
    String spaced = name.replace("-", " - ").replace(".", " . ");
    return spaced.equals(name) ? "" : "; did you mean " + spaced + "?";
  }
}
