package dev.pbc.runtime.regex;

import dev.pbc.runtime.regex.Node.Alternation;
import dev.pbc.runtime.regex.Node.Atomic;
import dev.pbc.runtime.regex.Node.Backreference;
import dev.pbc.runtime.regex.Node.Capture;
import dev.pbc.runtime.regex.Node.Literal;
import dev.pbc.runtime.regex.Node.OneOf;
import dev.pbc.runtime.regex.Node.Repeat;
import dev.pbc.runtime.regex.Node.Sequence;

/** The fewest and the most characters that a node can consume, capped at {@link Node#UNBOUNDED}. */
record Width(int min, int max) {
  private static final Width ZERO = new Width(0, 0);
  private static final Width ONE = new Width(1, 1);
  private static final Width UNKNOWN = new Width(0, Node.UNBOUNDED);

  static Width of(Node node) {
    if (node instanceof Literal || node instanceof OneOf) {
      return ONE;
    }
    if (node instanceof Sequence sequence) {
      long min = 0;
      long max = 0;
      for (Node item : sequence.items()) {
        Width width = of(item);
        min += width.min;
        max += width.max;
      }
      return capped(min, max);
    }
    if (node instanceof Alternation alternation) {
      int min = Node.UNBOUNDED;
      int max = 0;
      for (Node branch : alternation.branches()) {
        Width width = of(branch);
        min = Math.min(min, width.min);
        max = Math.max(max, width.max);
      }
      return new Width(min, max);
    }
    if (node instanceof Repeat repeat) {
      Width body = of(repeat.body());
      return capped((long) body.min * repeat.min(), (long) body.max * repeat.max());
    }
    if (node instanceof Capture capture) {
      return of(capture.body());
    }
    if (node instanceof Atomic atomic) {
      return of(atomic.body());
    }
    return node instanceof Backreference ? UNKNOWN : ZERO;
  }

  private static Width capped(long min, long max) {
    return new Width((int) Math.min(min, Node.UNBOUNDED), (int) Math.min(max, Node.UNBOUNDED));
  }
}
