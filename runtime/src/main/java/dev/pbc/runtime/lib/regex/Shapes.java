package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.lib.regex.RegexNode.Alternation;
import dev.pbc.runtime.lib.regex.RegexNode.Assertion;
import dev.pbc.runtime.lib.regex.RegexNode.Backreference;
import dev.pbc.runtime.lib.regex.RegexNode.Grapheme;
import dev.pbc.runtime.lib.regex.RegexNode.Literal;
import dev.pbc.runtime.lib.regex.RegexNode.Lookaround;
import dev.pbc.runtime.lib.regex.RegexNode.OneOf;
import dev.pbc.runtime.lib.regex.RegexNode.Repeat;
import dev.pbc.runtime.lib.regex.RegexNode.Sequence;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Works out what is known about each node's matches before there is a text. Each node is analysed
 * once, from the leaves up.
 */
final class Shapes {
  /**
   * The outline of a node's matches.
   *
   * @param minLength like {@code maxLength}, capped at {@link RegexNode#UNBOUNDED}
   * @param first holds the first character of every match that is not empty, and perhaps others
   * @param anchored whether every match begins where the search does
   */
  record Shape(int minLength, int maxLength, CharSet first, boolean anchored) {}

  private static final Shape EMPTY = new Shape(0, 0, new CharSet.Builder().build(), false);
  private static final Shape SEARCH_START = new Shape(0, 0, EMPTY.first, true);
  private static final Shape UNKNOWN = new Shape(0, RegexNode.UNBOUNDED, NamedSets.ANY, false);
  private static final Shape GRAPHEME = new Shape(1, RegexNode.UNBOUNDED, NamedSets.ANY, false);

  /** Only nodes with children are kept; a leaf's shape is quick to make again. */
  private final IdentityHashMap<RegexNode, Shape> known = new IdentityHashMap<>();

  Shapes(RegexNode tree) {
    List<RegexNode> parentsFirst = new ArrayList<>(List.of(tree));
    for (int i = 0; i < parentsFirst.size(); i++) {
      parentsFirst.addAll(parentsFirst.get(i).children());
    }
    for (int i = parentsFirst.size() - 1; i >= 0; i--) {
      RegexNode node = parentsFirst.get(i);
      if (!node.children().isEmpty()) {
        known.put(node, fromChildren(node));
      }
    }
  }

  Shape of(RegexNode node) {
    if (node instanceof Literal literal) {
      CharSet.Builder first = new CharSet.Builder();
      first.addRange(literal.codePoint(), literal.codePoint(), literal.ignoreCase());
      return new Shape(1, 1, first.build(), false);
    }
    if (node instanceof OneOf oneOf) {
      return new Shape(1, 1, oneOf.set(), false);
    }
    if (node instanceof Assertion assertion) {
      Anchor anchor = assertion.anchor();
      return anchor == Anchor.TEXT_START || anchor == Anchor.SEARCH_START ? SEARCH_START : EMPTY;
    }
    if (node instanceof Grapheme) {
      return GRAPHEME;
    }
    return node instanceof Backreference ? UNKNOWN : known.getOrDefault(node, EMPTY);
  }

  private Shape fromChildren(RegexNode node) {
    if (node instanceof Sequence sequence) {
      return sequence(sequence.items());
    }
    if (node instanceof Alternation alternation) {
      return alternation(alternation.branches());
    }
    if (node instanceof Lookaround) {
      return EMPTY;
    }
    Shape body = of(node.children().get(0));
    if (node instanceof Repeat repeat) {
      int min = capped((long) body.minLength * repeat.min());
      return new Shape(min, capped((long) body.maxLength * repeat.max()), body.first, false);
    }
    return body;
  }

  private Shape sequence(List<RegexNode> items) {
    long min = 0;
    long max = 0;
    CharSet.Builder first = new CharSet.Builder();
    for (RegexNode item : items) {
      Shape shape = of(item);
      if (min == 0) {
        first.addRoughly(shape.first);
      }
      min += shape.minLength;
      max += shape.maxLength;
    }
    return new Shape(capped(min), capped(max), first.build(), of(items.get(0)).anchored);
  }

  private Shape alternation(List<RegexNode> branches) {
    int min = RegexNode.UNBOUNDED;
    int max = 0;
    CharSet.Builder first = new CharSet.Builder();
    boolean anchored = true;
    for (RegexNode branch : branches) {
      Shape shape = of(branch);
      min = Math.min(min, shape.minLength);
      max = Math.max(max, shape.maxLength);
      first.addRoughly(shape.first);
      anchored &= shape.anchored;
    }
    return new Shape(min, max, first.build(), anchored);
  }

  private static int capped(long length) {
    return (int) Math.min(length, RegexNode.UNBOUNDED);
  }
}
