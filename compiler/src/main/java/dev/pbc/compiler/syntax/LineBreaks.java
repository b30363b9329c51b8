package dev.pbc.compiler.syntax;

/** What a line break means in a language. */
public enum LineBreaks {
  /** It can end a statement, except directly inside round or square brackets. */
  COUNT,
  /** It only separates tokens. */
  IGNORED
}
