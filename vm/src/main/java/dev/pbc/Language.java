package dev.pbc;

/** The languages that scripts can be written in. Later versions may add more. */
public enum Language {
  /** Primi. */
  PRIMI("primi"),
  /** The 2017 dialect of Primi. */
  PRIMI_CLASSIC("primi-classic"),
  /** Firic. */
  FIRIC("firic"),
  /** Boomerang. */
  BOOMERANG("boomerang"),
  /** MiniPHP. */
  MINIPHP("miniphp");

  private final String id;

  Language(String id) {
    this.id = id;
  }

  /** Returns the language's name on the command line and in {@code javax.script}. */
  public String id() {
    return id;
  }

  /**
   * Returns the language with that {@link #id}.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Language byId(String id) {
    for (Language language : values()) {
      if (language.id.equals(id)) {
        return language;
      }
    }
    throw new IllegalArgumentException("unknown language '" + id + "'");
  }
}
