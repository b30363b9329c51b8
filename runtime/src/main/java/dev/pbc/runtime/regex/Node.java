package dev.pbc.runtime.regex;

import java.util.List;

/** A parsed pattern. Flags are gone by now: the parser has applied them to the nodes. */
sealed interface Node {
  /** The {@code max} of a repeat that has none. */
  int UNBOUNDED = Integer.MAX_VALUE;

  default List<Node> children() {
    return List.of();
  }

  /** A node with one child. */
  sealed interface Wrapper extends Node {
    Node body();

    @Override
    default List<Node> children() {
      return List.of(body());
    }
  }

  /** How a repeat chooses between one more round and going on. */
  enum Greed {
    GREEDY,
    LAZY,
    POSSESSIVE
  }

  record Literal(int codePoint, boolean ignoreCase) implements Node {}

  record OneOf(CharSet set) implements Node {}

  record Assertion(Anchor anchor) implements Node {}

  /** {@code \K}: the match is reported as starting here. */
  record MatchStart() implements Node {}

  /** {@code \X}: one extended grapheme cluster. */
  record Grapheme() implements Node {}

  record Sequence(List<Node> items) implements Node {
    @Override
    public List<Node> children() {
      return items;
    }
  }

  record Alternation(List<Node> branches) implements Node {
    @Override
    public List<Node> children() {
      return branches;
    }
  }

  record Repeat(Node body, int min, int max, Greed greed) implements Wrapper {}

  record Capture(int group, Node body) implements Wrapper {}

  record Atomic(Node body) implements Wrapper {}

  /** The branches are kept apart because, in a lookbehind, each may have its own length. */
  record Lookaround(List<Node> branches, boolean behind, boolean negated, int offset)
      implements Node {
    @Override
    public List<Node> children() {
      return branches;
    }
  }

  /** The group may come later in the pattern, so {@link Groups#resolve} finds it afterwards. */
  record Backreference(String nameOrNumber, boolean ignoreCase, int offset) implements Node {}
}
