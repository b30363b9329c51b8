package dev.pbc.runtime.lib.regex;

import java.util.List;

/** A parsed pattern. Flags are gone by now: the parser has applied them to the nodes. */
sealed interface RegexNode {
  /** The {@code max} of a repeat that has none. */
  int UNBOUNDED = Integer.MAX_VALUE;

  default List<RegexNode> children() {
    return List.of();
  }

  /** A node with one child. */
  sealed interface Wrapper extends RegexNode {
    RegexNode body();

    @Override
    default List<RegexNode> children() {
      return List.of(body());
    }
  }

  /** How a repeat chooses between one more iteration and going on. */
  enum Greed {
    GREEDY,
    LAZY,
    POSSESSIVE
  }

  record Literal(int codePoint, boolean ignoreCase) implements RegexNode {}

  record OneOf(CharSet set) implements RegexNode {}

  record Assertion(Anchor anchor) implements RegexNode {}

  /** {@code \K}: the match is reported as starting here. */
  record MatchStart() implements RegexNode {}

  /** {@code \X}: one extended grapheme cluster. */
  record Grapheme() implements RegexNode {}

  record Sequence(List<RegexNode> items) implements RegexNode {
    @Override
    public List<RegexNode> children() {
      return items;
    }
  }

  record Alternation(List<RegexNode> branches) implements RegexNode {
    @Override
    public List<RegexNode> children() {
      return branches;
    }
  }

  record Repeat(RegexNode body, int min, int max, Greed greed) implements Wrapper {}

  record Capture(int group, RegexNode body) implements Wrapper {}

  record Atomic(RegexNode body) implements Wrapper {}

  /** The branches are kept apart because, in a lookbehind, each may have its own length. */
  record Lookaround(List<RegexNode> branches, boolean behind, boolean negated, int offset)
      implements RegexNode {
    @Override
    public List<RegexNode> children() {
      return branches;
    }
  }

  /** The group may come later in the pattern, so {@link Groups#resolve} finds it afterwards. */
  record Backreference(String nameOrNumber, boolean ignoreCase, int offset) implements RegexNode {}
}
