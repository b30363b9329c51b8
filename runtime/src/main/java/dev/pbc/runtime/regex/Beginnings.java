package dev.pbc.runtime.regex;

import dev.pbc.runtime.regex.Node.Alternation;
import dev.pbc.runtime.regex.Node.Assertion;
import dev.pbc.runtime.regex.Node.Atomic;
import dev.pbc.runtime.regex.Node.Backreference;
import dev.pbc.runtime.regex.Node.Capture;
import dev.pbc.runtime.regex.Node.Literal;
import dev.pbc.runtime.regex.Node.OneOf;
import dev.pbc.runtime.regex.Node.Repeat;
import dev.pbc.runtime.regex.Node.Sequence;
import dev.pbc.runtime.regex.Node.StepBack;
import org.jspecify.annotations.Nullable;

/** Works out how a match must begin, so that the matcher need not try where none can. */
final class Beginnings {
  private Beginnings() {}

  /**
   * Returns a set that holds the first character of every match of the node (and perhaps others),
   * or null if a match need not have one.
   */
  static @Nullable CharSet firstCharacters(Node node) {
    CharSet.Builder first = new CharSet.Builder();
    return addFirst(node, first) ? first.build() : null;
  }

  /** Adds what the node can consume first, and returns whether it must consume something. */
  private static boolean addFirst(Node node, CharSet.Builder first) {
    if (node instanceof Literal literal) {
      first.addRange(literal.codePoint(), literal.codePoint(), literal.ignoreCase());
      return true;
    }
    if (node instanceof OneOf oneOf) {
      first.addRoughly(oneOf.set());
      return true;
    }
    if (node instanceof Sequence sequence) {
      for (Node item : sequence.items()) {
        if (item instanceof StepBack) {
          return false; // The rest matches behind the position, not at it.
        }
        if (addFirst(item, first)) {
          return true;
        }
      }
      return false;
    }
    if (node instanceof Alternation alternation) {
      boolean consumes = true;
      for (Node branch : alternation.branches()) {
        consumes &= addFirst(branch, first);
      }
      return consumes;
    }
    if (node instanceof Repeat repeat) {
      return addFirst(repeat.body(), first) && repeat.min() > 0;
    }
    if (node instanceof Capture capture) {
      return addFirst(capture.body(), first);
    }
    if (node instanceof Atomic atomic) {
      return addFirst(atomic.body(), first);
    }
    if (node instanceof Backreference) {
      first.addRoughly(NamedSets.ANY);
    }
    return false;
  }

  /** Whether every match begins where the search does. */
  static boolean isAnchored(Node node) {
    Node first = firstItem(node);
    if (first instanceof Alternation alternation) {
      for (Node branch : alternation.branches()) {
        if (!isAnchored(branch)) {
          return false;
        }
      }
      return true;
    }
    return first instanceof Assertion assertion
        && (assertion.anchor() == Anchor.TEXT_START || assertion.anchor() == Anchor.SEARCH_START);
  }

  /**
   * Returns the set in a pattern that begins with an unbounded repeat of one, as {@code \w+@} does.
   * When an attempt fails there, it has tried all that an attempt later in the same run would.
   */
  static @Nullable CharSet leadingRun(Node node) {
    return firstItem(node) instanceof Repeat repeat
            && repeat.max() == Node.UNBOUNDED
            && repeat.body() instanceof OneOf oneOf
        ? oneOf.set()
        : null;
  }

  private static Node firstItem(Node node) {
    if (node instanceof Sequence sequence && !sequence.items().isEmpty()) {
      return firstItem(sequence.items().get(0));
    }
    return node instanceof Capture capture ? firstItem(capture.body()) : node;
  }
}
