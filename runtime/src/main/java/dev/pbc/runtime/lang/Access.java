package dev.pbc.runtime.lang;

/** Why an element or field is read. */
public enum Access {
  /** For its value. */
  GET,
  /** For its value, where a missing one is nil and no error. */
  PEEK,
  /** To write into it; what comes of that is then stored back in its place. */
  OPEN
}
