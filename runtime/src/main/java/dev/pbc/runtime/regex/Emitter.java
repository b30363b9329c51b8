package dev.pbc.runtime.regex;

import dev.pbc.runtime.regex.Node.Alternation;
import dev.pbc.runtime.regex.Node.Assertion;
import dev.pbc.runtime.regex.Node.Atomic;
import dev.pbc.runtime.regex.Node.Backreference;
import dev.pbc.runtime.regex.Node.Capture;
import dev.pbc.runtime.regex.Node.Grapheme;
import dev.pbc.runtime.regex.Node.Greed;
import dev.pbc.runtime.regex.Node.Literal;
import dev.pbc.runtime.regex.Node.Lookaround;
import dev.pbc.runtime.regex.Node.MatchStart;
import dev.pbc.runtime.regex.Node.OneOf;
import dev.pbc.runtime.regex.Node.Repeat;
import dev.pbc.runtime.regex.Node.Sequence;
import dev.pbc.runtime.regex.Shapes.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a pattern's tree into instructions. Each node is emitted once, however it is repeated.
 *
 * <p>A tree is several times deeper than its groups, too deep to walk on a small Java stack. So a
 * method emits what precedes a child, then leaves the child and what follows it on an agenda.
 */
final class Emitter {
  private final Groups groups;
  private final Shapes shapes;
  private final boolean capturing;
  private final List<Instruction> code = new ArrayList<>();

  /** The work still to do. What was pushed last is done first. */
  private final Deque<Runnable> agenda = new ArrayDeque<>();

  private int registerCount;

  /** The program records the pattern's groups unless {@code groupCount} is zero. */
  Emitter(Groups groups, int groupCount, Shapes shapes) {
    this.groups = groups;
    this.shapes = shapes;
    this.capturing = groupCount > 0;
    this.registerCount = 2 * (groupCount + 1);
  }

  Instruction[] emitProgram(Node tree) {
    emitThen(tree, () -> add(Op.MATCH));
    while (!agenda.isEmpty()) {
      agenda.pop().run();
    }
    return code.toArray(new Instruction[0]);
  }

  int registerCount() {
    return registerCount;
  }

  private void emitNext(Node node) {
    agenda.push(() -> begin(node));
  }

  private void emitThen(Node node, Runnable after) {
    agenda.push(after);
    emitNext(node);
  }

  private void begin(Node node) {
    if (node instanceof Literal literal) {
      int c = literal.codePoint();
      if (literal.ignoreCase()) {
        add(Op.FOLDED_CHAR, CaseFolding.fold(c));
      } else {
        add(Op.CHAR, c);
      }
    } else if (node instanceof OneOf oneOf) {
      add(Op.SET, oneOf.set());
    } else if (node instanceof Assertion assertion) {
      add(Op.ASSERT, assertion.anchor().ordinal());
    } else if (node instanceof Backreference reference) {
      Op op = reference.ignoreCase() ? Op.FOLDED_BACKREFERENCE : Op.BACKREFERENCE;
      add(op).groups = groups.resolve(reference);
    } else if (node instanceof MatchStart) {
      add(Op.SAVE, Program.MATCH_START);
    } else if (node instanceof Grapheme) {
      add(Op.GRAPHEME);
    } else if (node instanceof Sequence sequence) {
      for (int i = sequence.items().size() - 1; i >= 0; i--) {
        emitNext(sequence.items().get(i));
      }
    } else if (node instanceof Alternation alternation) {
      branches(alternation.branches(), 0, false);
    } else if (node instanceof Capture capture) {
      capture(capture);
    } else if (node instanceof Atomic atomic) {
      int mark = mark();
      emitThen(atomic.body(), () -> add(Op.CUT, mark));
    } else if (node instanceof Lookaround lookaround) {
      lookaround(lookaround);
    } else {
      repeat((Repeat) node);
    }
  }

  /** Emits the branches from {@code index} on. Those of a lookbehind first step back. */
  private void branches(List<Node> branches, int index, boolean behind) {
    Node branch = branches.get(index);
    if (index < branches.size() - 1) {
      Instruction choice = behind ? add(Op.PREFER_NEXT) : prefer(branch);
      agenda.push(
          () -> {
            Instruction exit = add(Op.JUMP);
            agenda.push(() -> land(exit));
            land(choice);
            branches(branches, index + 1, behind);
          });
    }
    if (behind) {
      add(Op.STEP_BACK, shapes.of(branch).minLength());
    }
    emitNext(branch);
  }

  private void capture(Capture capture) {
    int start = 2 * capture.group();
    if (!capturing) {
      emitNext(capture.body());
    } else if (groups.areReferenced()) {
      // A reference inside the group, as in (a\1?)+, must still see the previous round's start.
      int pendingStart = newRegisters(1);
      add(Op.SAVE, pendingStart);
      emitThen(
          capture.body(),
          () -> {
            add(new Instruction(Op.COPY, start, pendingStart, 0, NamedSets.ANY));
            add(Op.SAVE, start + 1);
          });
    } else {
      add(Op.SAVE, start);
      emitThen(capture.body(), () -> add(Op.SAVE, start + 1));
    }
  }

  private void lookaround(Lookaround lookaround) {
    if (lookaround.behind()) {
      requireFixedLengths(lookaround);
    }
    int mark = mark();
    if (lookaround.negated()) {
      Instruction noBranchMatched = add(Op.PREFER_NEXT);
      agenda.push(
          () -> {
            add(Op.CUT, mark);
            add(Op.FAIL);
            land(noBranchMatched);
          });
    } else {
      agenda.push(() -> add(Op.CUT_AND_REWIND, mark));
    }
    branches(lookaround.branches(), 0, lookaround.behind());
  }

  private void requireFixedLengths(Lookaround lookbehind) {
    for (Node branch : lookbehind.branches()) {
      Shape shape = shapes.of(branch);
      if (shape.minLength() != shape.maxLength() || shape.maxLength() > PatternReader.MAX_NUMBER) {
        throw new InvalidPatternException(
            "each branch of a lookbehind needs a fixed length, up to " + PatternReader.MAX_NUMBER,
            lookbehind.offset());
      }
    }
  }

  private void repeat(Repeat repeat) {
    CharSet set = repeat.body() instanceof OneOf oneOf ? oneOf.set() : asSet(repeat.body());
    if (set != null) {
      run(repeat, set);
      return;
    }
    if (repeat.greed() == Greed.POSSESSIVE) {
      int mark = mark();
      agenda.push(() -> add(Op.CUT, mark));
    }
    if (repeat.min() == 0 && repeat.max() == 1) {
      Instruction skip = chooseRound(repeat);
      emitThen(repeat.body(), () -> land(skip));
    } else if (repeat.min() <= 1 && repeat.max() == Node.UNBOUNDED) {
      endlessLoop(repeat);
    } else {
      countedLoop(repeat);
    }
  }

  /** Returns the set that a node amounts to, if it only chooses a character, as in (?:a|\d). */
  private @Nullable CharSet asSet(Node body) {
    CharSet.Builder set = new CharSet.Builder();
    Deque<Node> pending = new ArrayDeque<>(List.of(body));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node instanceof Literal literal) {
        set.addRange(literal.codePoint(), literal.codePoint(), literal.ignoreCase());
      } else if (node instanceof OneOf oneOf && oneOf.set().isUnion()) {
        set.addAll(oneOf.set());
      } else if (node instanceof Alternation || (node instanceof Capture && !capturing)) {
        pending.addAll(node.children());
      } else {
        return null;
      }
    }
    return set.build();
  }

  /** A repeat of one character needs one choice, not one for each round. */
  private void run(Repeat repeat, CharSet set) {
    int min = repeat.min();
    int max = repeat.max();
    if (repeat.greed() == Greed.POSSESSIVE || min == max) {
      add(new Instruction(Op.POSSESSIVE_RUN, 0, min, max, set));
    } else {
      boolean lazy = repeat.greed() == Greed.LAZY;
      add(new Instruction(lazy ? Op.LAZY_RUN : Op.GREEDY_RUN, 0, min, max, set));
      add(lazy ? Op.TAKE_MORE : Op.GIVE_BACK, set);
    }
  }

  /** Emits {@code *}, or {@code +}, which is the same loop entered past its choice. */
  private void endlessLoop(Repeat repeat) {
    Instruction entry = repeat.min() == 1 ? add(Op.JUMP) : null;
    int head = code.size();
    Instruction exit = chooseRound(repeat);
    land(entry);
    agenda.push(() -> closeLoop(head, exit));
    if (needsEmptyCheck(repeat)) {
      int roundStart = newRegisters(1);
      add(Op.SAVE, roundStart);
      agenda.push(() -> add(Op.SKIP_IF_EMPTY, roundStart));
    }
    emitNext(repeat.body());
  }

  private void countedLoop(Repeat repeat) {
    int counter = newRegisters(2);
    add(Op.RESET, counter);
    int head = code.size();
    Instruction done =
        add(new Instruction(Op.COUNTED_LOOP, counter, repeat.min(), repeat.max(), NamedSets.ANY));
    Instruction exit = chooseRound(repeat);
    add(Op.INCREMENT, counter);
    if (needsEmptyCheck(repeat)) {
      add(Op.SAVE, counter + 1);
    }
    emitThen(
        repeat.body(),
        () -> {
          closeLoop(head, exit);
          land(done);
        });
  }

  private void closeLoop(int head, Instruction exit) {
    add(Op.JUMP).target = head;
    land(exit);
  }

  /** As in PCRE, an empty round counts but ends the loop, and only a loop with no other end. */
  private boolean needsEmptyCheck(Repeat repeat) {
    return repeat.max() == Node.UNBOUNDED && shapes.of(repeat.body()).minLength() == 0;
  }

  /** Emits the choice between a round, which comes next, and leaving for the choice's target. */
  private Instruction chooseRound(Repeat repeat) {
    return repeat.greed() == Greed.LAZY ? add(Op.PREFER_TARGET) : prefer(repeat.body());
  }

  /** Emits a choice that tries {@code next} first, unless one character rules it out. */
  private Instruction prefer(Node next) {
    Shape shape = shapes.of(next);
    return shape.minLength() > 0 ? add(Op.PREFER_NEXT_IF, shape.first()) : add(Op.PREFER_NEXT);
  }

  private int mark() {
    int mark = newRegisters(2);
    add(Op.MARK, mark);
    return mark;
  }

  private int newRegisters(int count) {
    registerCount += count;
    return registerCount - count;
  }

  /** Points a jump or choice, if there is one, at the next instruction to be emitted. */
  private void land(@Nullable Instruction jump) {
    if (jump != null) {
      jump.target = code.size();
    }
  }

  private Instruction add(Op op) {
    return add(op, 0);
  }

  private Instruction add(Op op, int operand) {
    return add(new Instruction(op, operand, 0, 0, NamedSets.ANY));
  }

  private Instruction add(Op op, CharSet set) {
    return add(new Instruction(op, 0, 0, 0, set));
  }

  private Instruction add(Instruction instruction) {
    code.add(instruction);
    return instruction;
  }
}
