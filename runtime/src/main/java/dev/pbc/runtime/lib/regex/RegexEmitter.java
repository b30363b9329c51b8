package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.lib.regex.RegexNode.Alternation;
import dev.pbc.runtime.lib.regex.RegexNode.Assertion;
import dev.pbc.runtime.lib.regex.RegexNode.Atomic;
import dev.pbc.runtime.lib.regex.RegexNode.Backreference;
import dev.pbc.runtime.lib.regex.RegexNode.Capture;
import dev.pbc.runtime.lib.regex.RegexNode.Grapheme;
import dev.pbc.runtime.lib.regex.RegexNode.Greed;
import dev.pbc.runtime.lib.regex.RegexNode.Literal;
import dev.pbc.runtime.lib.regex.RegexNode.Lookaround;
import dev.pbc.runtime.lib.regex.RegexNode.MatchStart;
import dev.pbc.runtime.lib.regex.RegexNode.OneOf;
import dev.pbc.runtime.lib.regex.RegexNode.Repeat;
import dev.pbc.runtime.lib.regex.RegexNode.Sequence;
import dev.pbc.runtime.lib.regex.Shapes.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a pattern's tree into instructions. Each node is emitted once, however often it is
 * repeated.
 *
 * <p>A tree is several times deeper than its groups are nested, which is too deep to recurse over
 * on a small Java stack. So each method emits what comes before a child, and then puts the child
 * and what follows it on a work list.
 */
final class RegexEmitter {
  private final Groups groups;
  private final Shapes shapes;
  private final boolean capturing;
  private final List<RegexInstruction> code = new ArrayList<>();

  /** The work still to do. What was pushed last is done first. */
  private final Deque<Runnable> agenda = new ArrayDeque<>();

  private int registerCount;

  /** The program records the pattern's groups unless {@code groupCount} is zero. */
  RegexEmitter(Groups groups, int groupCount, Shapes shapes) {
    this.groups = groups;
    this.shapes = shapes;
    this.capturing = groupCount > 0;
    this.registerCount = 2 * (groupCount + 1);
  }

  RegexInstruction[] emitProgram(RegexNode tree) {
    emitThen(tree, () -> add(RegexOpcode.MATCH));
    while (!agenda.isEmpty()) {
      agenda.pop().run();
    }
    return code.toArray(new RegexInstruction[0]);
  }

  int registerCount() {
    return registerCount;
  }

  private void emitNext(RegexNode node) {
    agenda.push(() -> begin(node));
  }

  private void emitThen(RegexNode node, Runnable after) {
    agenda.push(after);
    emitNext(node);
  }

  private void begin(RegexNode node) {
    if (node instanceof Literal literal) {
      int c = literal.codePoint();
      if (literal.ignoreCase()) {
        add(RegexOpcode.FOLDED_CHAR, CaseFolding.fold(c));
      } else {
        add(RegexOpcode.CHAR, c);
      }
    } else if (node instanceof OneOf oneOf) {
      add(RegexOpcode.SET, oneOf.set());
    } else if (node instanceof Assertion assertion) {
      add(RegexOpcode.ASSERT, assertion.anchor().ordinal());
    } else if (node instanceof Backreference reference) {
      RegexOpcode op =
          reference.ignoreCase() ? RegexOpcode.FOLDED_BACKREFERENCE : RegexOpcode.BACKREFERENCE;
      add(op).groups = groups.resolve(reference);
    } else if (node instanceof MatchStart) {
      add(RegexOpcode.SAVE, RegexProgram.MATCH_START);
    } else if (node instanceof Grapheme) {
      add(RegexOpcode.GRAPHEME);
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
      emitThen(atomic.body(), () -> add(RegexOpcode.CUT, mark));
    } else if (node instanceof Lookaround lookaround) {
      lookaround(lookaround);
    } else {
      repeat((Repeat) node);
    }
  }

  /** Emits the branches from {@code index} on. Those of a lookbehind first step back. */
  private void branches(List<RegexNode> branches, int index, boolean behind) {
    RegexNode branch = branches.get(index);
    if (index < branches.size() - 1) {
      RegexInstruction choice = behind ? add(RegexOpcode.PREFER_NEXT) : prefer(branch);
      agenda.push(
          () -> {
            RegexInstruction exit = add(RegexOpcode.JUMP);
            agenda.push(() -> land(exit));
            land(choice);
            branches(branches, index + 1, behind);
          });
    }
    if (behind) {
      add(RegexOpcode.STEP_BACK, shapes.of(branch).minLength());
    }
    emitNext(branch);
  }

  private void capture(Capture capture) {
    int start = 2 * capture.group();
    if (!capturing) {
      emitNext(capture.body());
    } else if (groups.areReferenced()) {
      // A backreference inside the group, as in (a\1?)+, must still see the start from the previous
      // iteration.
      int pendingStart = newRegisters(1);
      add(RegexOpcode.SAVE, pendingStart);
      emitThen(
          capture.body(),
          () -> {
            add(new RegexInstruction(RegexOpcode.COPY, start, pendingStart, 0, NamedSets.ANY));
            add(RegexOpcode.SAVE, start + 1);
          });
    } else {
      add(RegexOpcode.SAVE, start);
      emitThen(capture.body(), () -> add(RegexOpcode.SAVE, start + 1));
    }
  }

  private void lookaround(Lookaround lookaround) {
    if (lookaround.behind()) {
      requireFixedLengths(lookaround);
    }
    int mark = mark();
    if (lookaround.negated()) {
      RegexInstruction noBranchMatched = add(RegexOpcode.PREFER_NEXT);
      agenda.push(
          () -> {
            add(RegexOpcode.CUT, mark);
            add(RegexOpcode.FAIL);
            land(noBranchMatched);
          });
    } else {
      agenda.push(() -> add(RegexOpcode.CUT_AND_REWIND, mark));
    }
    branches(lookaround.branches(), 0, lookaround.behind());
  }

  private void requireFixedLengths(Lookaround lookbehind) {
    for (RegexNode branch : lookbehind.branches()) {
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
      agenda.push(() -> add(RegexOpcode.CUT, mark));
    }
    if (repeat.min() == 0 && repeat.max() == 1) {
      RegexInstruction skip = chooseIteration(repeat);
      emitThen(repeat.body(), () -> land(skip));
    } else if (repeat.min() <= 1 && repeat.max() == RegexNode.UNBOUNDED) {
      endlessLoop(repeat);
    } else {
      countedLoop(repeat);
    }
  }

  /** The equivalent set, if a node only chooses between single characters, as (?:a|\d) does. */
  private @Nullable CharSet asSet(RegexNode body) {
    CharSet.Builder set = new CharSet.Builder();
    Deque<RegexNode> pending = new ArrayDeque<>(List.of(body));
    while (!pending.isEmpty()) {
      RegexNode node = pending.pop();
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

  /** A repeated character becomes a run, which opens one choice and not one for each iteration. */
  private void run(Repeat repeat, CharSet set) {
    int min = repeat.min();
    int max = repeat.max();
    if (repeat.greed() == Greed.POSSESSIVE || min == max) {
      add(new RegexInstruction(RegexOpcode.POSSESSIVE_RUN, 0, min, max, set));
    } else {
      boolean lazy = repeat.greed() == Greed.LAZY;
      add(
          new RegexInstruction(
              lazy ? RegexOpcode.LAZY_RUN : RegexOpcode.GREEDY_RUN, 0, min, max, set));
      add(lazy ? RegexOpcode.TAKE_MORE : RegexOpcode.GIVE_BACK, set);
    }
  }

  /** Emits {@code *} or {@code +}. They share a loop, but {@code +} enters after the choice. */
  private void endlessLoop(Repeat repeat) {
    RegexInstruction entry = repeat.min() == 1 ? add(RegexOpcode.JUMP) : null;
    int head = code.size();
    RegexInstruction exit = chooseIteration(repeat);
    land(entry);
    agenda.push(() -> closeLoop(head, exit));
    if (needsEmptyCheck(repeat)) {
      int roundStart = newRegisters(1);
      add(RegexOpcode.SAVE, roundStart);
      agenda.push(() -> add(RegexOpcode.SKIP_IF_EMPTY, roundStart));
    }
    emitNext(repeat.body());
  }

  private void countedLoop(Repeat repeat) {
    int counter = newRegisters(2);
    add(RegexOpcode.RESET, counter);
    int head = code.size();
    RegexInstruction done =
        add(
            new RegexInstruction(
                RegexOpcode.COUNTED_LOOP, counter, repeat.min(), repeat.max(), NamedSets.ANY));
    RegexInstruction exit = chooseIteration(repeat);
    add(RegexOpcode.INCREMENT, counter);
    if (needsEmptyCheck(repeat)) {
      add(RegexOpcode.SAVE, counter + 1);
    }
    emitThen(
        repeat.body(),
        () -> {
          closeLoop(head, exit);
          land(done);
        });
  }

  private void closeLoop(int head, RegexInstruction exit) {
    add(RegexOpcode.JUMP).target = head;
    land(exit);
  }

  /**
   * Whether a loop must check for an iteration that matched nothing. As in PCRE, such an iteration
   * counts and ends the loop, but only if the loop has no upper bound.
   */
  private boolean needsEmptyCheck(Repeat repeat) {
    return repeat.max() == RegexNode.UNBOUNDED && shapes.of(repeat.body()).minLength() == 0;
  }

  /** Emits the choice between another iteration, whose code comes next, and leaving the loop. */
  private RegexInstruction chooseIteration(Repeat repeat) {
    return repeat.greed() == Greed.LAZY ? add(RegexOpcode.PREFER_TARGET) : prefer(repeat.body());
  }

  /** Emits a choice that tries {@code next} first, unless the next character rules it out. */
  private RegexInstruction prefer(RegexNode next) {
    Shape shape = shapes.of(next);
    return shape.minLength() > 0
        ? add(RegexOpcode.PREFER_NEXT_IF, shape.first())
        : add(RegexOpcode.PREFER_NEXT);
  }

  private int mark() {
    int mark = newRegisters(2);
    add(RegexOpcode.MARK, mark);
    return mark;
  }

  private int newRegisters(int count) {
    registerCount += count;
    return registerCount - count;
  }

  /** Points a jump or choice, if there is one, at the next instruction to be emitted. */
  private void land(@Nullable RegexInstruction jump) {
    if (jump != null) {
      jump.target = code.size();
    }
  }

  private RegexInstruction add(RegexOpcode op) {
    return add(op, 0);
  }

  private RegexInstruction add(RegexOpcode op, int operand) {
    return add(new RegexInstruction(op, operand, 0, 0, NamedSets.ANY));
  }

  private RegexInstruction add(RegexOpcode op, CharSet set) {
    return add(new RegexInstruction(op, 0, 0, 0, set));
  }

  private RegexInstruction add(RegexInstruction instruction) {
    code.add(instruction);
    return instruction;
  }
}
