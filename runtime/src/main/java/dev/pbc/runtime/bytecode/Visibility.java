package dev.pbc.runtime.bytecode;

/** Who may use a member of a class. The language enforces it. */
public enum Visibility {
  PUBLIC,
  PROTECTED,
  PRIVATE
}
