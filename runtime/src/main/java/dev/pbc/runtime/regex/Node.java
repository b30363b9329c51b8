package dev.pbc.runtime.regex;

import java.util.List;

/** A parsed pattern. Flags are gone by now: the parser has applied them to the nodes. */
sealed interface Node {
  /** The {@code max} of a repeat that has none. */
  int UNBOUNDED = Integer.MAX_VALUE;

  /** How a repeat chooses between one more round and going on. */
  enum Greed {
    GREEDY,
    LAZY,
    POSSESSIVE
  }

  record Literal(int codePoint, boolean ignoreCase) implements Node {}

  record OneOf(CharSet set) implements Node {}

  record Assertion(Anchor anchor) implements Node {}

  record Sequence(List<Node> items) implements Node {}

  record Alternation(List<Node> branches) implements Node {}

  record Repeat(Node body, int min, int max, Greed greed) implements Node {}

  record Capture(int group, Node body) implements Node {}

  record Atomic(Node body) implements Node {}

  /** A lookahead, or a lookbehind: one whose branches each begin with {@link StepBack}. */
  record Lookaround(Node body, boolean negated) implements Node {}

  record StepBack(int distance) implements Node {}

  /** The group may come later in the pattern, so {@link Groups#resolve} finds it afterwards. */
  record Backreference(String nameOrNumber, boolean ignoreCase, int offset) implements Node {}
}
