package dev.pbc.runtime.value;

/** The null of scripts. */
public enum Nil {
  NIL
}
