package dev.pbc.runtime.regex;

import dev.pbc.runtime.regex.Node.Alternation;
import dev.pbc.runtime.regex.Node.Assertion;
import dev.pbc.runtime.regex.Node.Atomic;
import dev.pbc.runtime.regex.Node.Backreference;
import dev.pbc.runtime.regex.Node.Capture;
import dev.pbc.runtime.regex.Node.Greed;
import dev.pbc.runtime.regex.Node.Literal;
import dev.pbc.runtime.regex.Node.Lookaround;
import dev.pbc.runtime.regex.Node.OneOf;
import dev.pbc.runtime.regex.Node.Repeat;
import dev.pbc.runtime.regex.Node.Sequence;
import dev.pbc.runtime.regex.Node.StepBack;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a pattern's tree into instructions. Each node is emitted once, however it is repeated. */
final class Emitter {
  private final Groups groups;
  private final boolean capturing;
  private final List<Instruction> code = new ArrayList<>();
  private int registerCount;

  /** The program records the pattern's groups unless {@code groupCount} is zero. */
  Emitter(Groups groups, int groupCount) {
    this.groups = groups;
    this.capturing = groupCount > 0;
    this.registerCount = 2 * (groupCount + 1);
  }

  Instruction[] emitProgram(Node tree) {
    emit(tree);
    add(Op.MATCH);
    return code.toArray(new Instruction[0]);
  }

  int registerCount() {
    return registerCount;
  }

  private void emit(Node node) {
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
    } else if (node instanceof StepBack back) {
      add(Op.STEP_BACK, back.distance());
    } else if (node instanceof Backreference reference) {
      Op op = reference.ignoreCase() ? Op.FOLDED_BACKREFERENCE : Op.BACKREFERENCE;
      add(op, groups.resolve(reference));
    } else if (node instanceof Sequence sequence) {
      for (Node item : sequence.items()) {
        emit(item);
      }
    } else if (node instanceof Alternation alternation) {
      alternation(alternation.branches());
    } else if (node instanceof Capture capture) {
      capture(capture);
    } else if (node instanceof Atomic atomic) {
      int mark = mark();
      emit(atomic.body());
      add(Op.CUT, mark);
    } else if (node instanceof Lookaround lookaround) {
      lookaround(lookaround);
    } else {
      repeat((Repeat) node);
    }
  }

  private void alternation(List<Node> branches) {
    List<Instruction> exits = new ArrayList<>();
    for (Node branch : branches.subList(0, branches.size() - 1)) {
      Instruction choice = prefer(branch);
      emit(branch);
      exits.add(add(Op.JUMP));
      land(choice);
    }
    emit(branches.get(branches.size() - 1));
    for (Instruction exit : exits) {
      land(exit);
    }
  }

  private void capture(Capture capture) {
    int start = 2 * capture.group();
    if (!capturing) {
      emit(capture.body());
    } else if (groups.areReferenced()) {
      // A reference inside the group, as in (a\1?)+, must still see the previous round's start.
      int pendingStart = newRegisters(1);
      add(Op.SAVE, pendingStart);
      emit(capture.body());
      add(new Instruction(Op.COPY, start, pendingStart, 0, NamedSets.ANY));
      add(Op.SAVE, start + 1);
    } else {
      add(Op.SAVE, start);
      emit(capture.body());
      add(Op.SAVE, start + 1);
    }
  }

  private void lookaround(Lookaround lookaround) {
    int mark = mark();
    if (lookaround.negated()) {
      Instruction bodyFailed = prefer(lookaround.body());
      emit(lookaround.body());
      add(Op.CUT, mark);
      add(Op.FAIL);
      land(bodyFailed);
    } else {
      emit(lookaround.body());
      add(Op.CUT_AND_REWIND, mark);
    }
  }

  private void repeat(Repeat repeat) {
    CharSet.Builder set = new CharSet.Builder();
    if (repeat.body() instanceof OneOf oneOf) {
      run(repeat, oneOf.set());
    } else if (addIfOneCharacter(repeat.body(), set)) {
      run(repeat, set.build());
    } else if (repeat.greed() == Greed.POSSESSIVE) {
      int mark = mark();
      loop(repeat);
      add(Op.CUT, mark);
    } else {
      loop(repeat);
    }
  }

  /** Returns whether the node is just a choice of one character, such as {@code (?:a|\d)}. */
  private boolean addIfOneCharacter(Node node, CharSet.Builder set) {
    if (node instanceof Literal literal) {
      set.addRange(literal.codePoint(), literal.codePoint(), literal.ignoreCase());
      return true;
    }
    if (node instanceof OneOf oneOf && oneOf.set().isUnion()) {
      set.addAll(oneOf.set());
      return true;
    }
    if (node instanceof Alternation alternation) {
      for (Node branch : alternation.branches()) {
        if (!addIfOneCharacter(branch, set)) {
          return false;
        }
      }
      return true;
    }
    return !capturing && node instanceof Capture group && addIfOneCharacter(group.body(), set);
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

  private void loop(Repeat repeat) {
    if (repeat.min() == 0 && repeat.max() == 1) {
      Instruction skip = chooseRound(repeat);
      emit(repeat.body());
      land(skip);
    } else if (repeat.min() <= 1 && repeat.max() == Node.UNBOUNDED) {
      endlessLoop(repeat);
    } else {
      countedLoop(repeat);
    }
  }

  /** Emits {@code *}, or {@code +}, which is the same loop entered past its choice. */
  private void endlessLoop(Repeat repeat) {
    Instruction entry = repeat.min() == 1 ? add(Op.JUMP) : null;
    int head = code.size();
    Instruction exit = chooseRound(repeat);
    land(entry);
    Instruction emptyExit = null;
    if (needsEmptyCheck(repeat)) {
      int roundStart = newRegisters(1);
      add(Op.SAVE, roundStart);
      emit(repeat.body());
      emptyExit = add(Op.JUMP_IF_EMPTY, roundStart);
    } else {
      emit(repeat.body());
    }
    add(Op.JUMP).target = head;
    land(exit);
    land(emptyExit);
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
    emit(repeat.body());
    add(Op.JUMP).target = head;
    land(done);
    land(exit);
  }

  /** As in PCRE, an empty round counts but ends the loop, and only a loop with no other end. */
  private static boolean needsEmptyCheck(Repeat repeat) {
    return repeat.max() == Node.UNBOUNDED && Width.of(repeat.body()).min() == 0;
  }

  /** Emits the choice between a round, which comes next, and leaving for the choice's target. */
  private Instruction chooseRound(Repeat repeat) {
    return repeat.greed() == Greed.LAZY ? add(Op.PREFER_TARGET) : prefer(repeat.body());
  }

  /** Emits a choice that tries {@code next} first, unless one character rules it out. */
  private Instruction prefer(Node next) {
    CharSet first = Beginnings.firstCharacters(next);
    return first == null ? add(Op.PREFER_NEXT) : add(Op.PREFER_NEXT_IF, first);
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
