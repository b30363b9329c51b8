package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import java.util.List;

/** Finds the matches of one program in one text, from left to right. */
final class Matcher {
  /** Stands for a position where an instruction or an attempt fails. */
  private static final int FAILED = -1;

  private static final Anchor[] ANCHORS = Anchor.values();

  private final RegexProgram program;
  private final Meter meter;
  private final Str text;
  private final int length;
  private final Backtracking state;

  /** The bounds of the latest match. The next search starts at its end. */
  private int matchStart = FAILED;

  private int matchEnd;

  /** Where {@code \G} holds. */
  private int searchStart;

  Matcher(RegexProgram program, Meter meter, Str text) {
    this.program = program;
    this.meter = meter;
    this.text = text;
    this.length = text.length();
    this.state = new Backtracking(meter, program.registerCount);
  }

  /** Looks for the next match. It may be empty, but not at the place of a previous empty match. */
  boolean find() {
    searchStart = matchEnd;
    if (matchStart == matchEnd) {
      // This follows PCRE: if nothing longer matches here, the search starts again one character
      // later.
      if (search(searchStart)) {
        return true;
      }
      if (searchStart++ == length) {
        return false;
      }
    }
    return search(program.anchored ? searchStart : length);
  }

  private boolean search(int lastStart) {
    for (int start = searchStart; ; start++) {
      start = nextCandidate(start, lastStart);
      if (start > lastStart) {
        return false;
      }
      state.reset();
      int end = attempt(start);
      if (end != FAILED) {
        // A lookaround cannot contain \K, so this position lies between the start and the end of
        // the attempt.
        matchStart = Math.max(start, state.get(RegexProgram.MATCH_START));
        matchEnd = end;
        return true;
      }
      if (program.leadingRun != null && start < lastStart) {
        start = endOfRun(program.leadingRun, start, length);
      }
    }
  }

  int start() {
    return matchStart;
  }

  int end() {
    return matchEnd;
  }

  /** Where a group of the latest match starts. An unset or absent group is an empty span. */
  int start(int group) {
    return group == 0 ? matchStart : bound(group, 2 * group);
  }

  int end(int group) {
    return group == 0 ? matchEnd : bound(group, 2 * group + 1);
  }

  boolean tookPart(int group) {
    return group == 0 || state.get(2 * group) != Backtracking.UNSET;
  }

  private int bound(int group, int register) {
    return group > program.groupCount ? 0 : Math.max(0, state.get(register));
  }

  /** Returns the first place from {@code from} on where a match might start, or one past last. */
  private int nextCandidate(int from, int last) {
    CharSet first = program.firstCharacters;
    if (first == null) {
      return from;
    }
    int limit = Math.min(last + 1, length);
    int position = from;
    while (position < limit && !first.contains(text.codePointAt(position))) {
      position++;
    }
    meter.step(1 + position - from);
    return position < limit ? position : last + 1;
  }

  /** Runs the program at one position, and returns where its match ends or {@link #FAILED}. */
  private int attempt(int start) {
    RegexInstruction[] code = program.code;
    int next = 0;
    int position = start;
    while (true) {
      meter.step(1);
      RegexInstruction now = code[next++];
      int operand = now.operand;
      switch (now.op) {
        case CHAR ->
            position =
                position < length && text.codePointAt(position) == operand ? position + 1 : FAILED;
        case FOLDED_CHAR ->
            position = position < length && foldedAt(position) == operand ? position + 1 : FAILED;
        case SET -> position = isMember(now.set, position) ? position + 1 : FAILED;
        case GRAPHEME ->
            position = position < length ? Graphemes.endOfCluster(meter, text, position) : FAILED;
        case BACKREFERENCE -> position = backreference(firstSet(now.groups), position, false);
        case FOLDED_BACKREFERENCE -> position = backreference(firstSet(now.groups), position, true);
        case ASSERT ->
            position = ANCHORS[operand].holds(text, position, searchStart) ? position : FAILED;
        case STEP_BACK -> position = position >= operand ? position - operand : FAILED;
        case POSSESSIVE_RUN -> position = run(now, position, now.max);
        case GREEDY_RUN -> position = greedyRun(now, position, next++);
        case GIVE_BACK -> position = giveBack(position, next - 1);
        case LAZY_RUN -> position = lazyRun(now, position, next++);
        case TAKE_MORE -> position = takeMore(now.set, position, next - 1);
        case PREFER_NEXT -> state.pushChoice(now.target, position, 0);
        case PREFER_NEXT_IF -> {
          if (isMember(now.set, position)) {
            state.pushChoice(now.target, position, 0);
          } else {
            next = now.target;
          }
        }
        case PREFER_TARGET -> {
          state.pushChoice(next, position, 0);
          next = now.target;
        }
        case JUMP -> next = now.target;
        case SKIP_IF_EMPTY -> next += state.get(operand) == position ? 1 : 0;
        case COUNTED_LOOP -> next = countedLoop(now, position, next);
        case RESET -> state.set(operand, 0);
        case INCREMENT -> state.set(operand, state.get(operand) + 1);
        case SAVE -> state.set(operand, position);
        case COPY -> state.set(operand, state.get(now.min));
        case MARK -> {
          // This write need not be undone. After the matching CUT has run, no choice can lead back
          // to between the two.
          state.overwrite(operand, state.choiceHeight());
          state.overwrite(operand + 1, position);
        }
        case CUT -> state.dropChoicesAbove(state.get(operand));
        case CUT_AND_REWIND -> {
          state.dropChoicesAbove(state.get(operand));
          position = state.get(operand + 1);
        }
        case FAIL -> position = FAILED;
        case MATCH -> {
          boolean repeatsEmptyMatch = position == matchStart;
          if (!repeatsEmptyMatch) {
            return position;
          }
          position = FAILED;
        }
      }
      if (position == FAILED) {
        if (!state.popChoice()) {
          return FAILED;
        }
        next = state.poppedInstruction();
        position = state.poppedPosition();
      }
    }
  }

  private int greedyRun(RegexInstruction run, int from, int giveBack) {
    int end = run(run, from, run.max);
    if (end > from + run.min) {
      state.pushChoice(giveBack, end, from + run.min);
    }
    return end;
  }

  private int giveBack(int end, int self) {
    int shortest = state.poppedBound();
    int position = end - 1;
    // If a literal follows the run, as in .*x, only the positions where that literal occurs are
    // worth trying.
    RegexInstruction following = program.code[self + 1];
    if (following.op == RegexOpcode.CHAR) {
      while (position > shortest && text.codePointAt(position) != following.operand) {
        position--;
      }
      meter.step(end - 1 - position);
    }
    if (position > shortest) {
      state.pushChoice(self, position, shortest);
    }
    return position;
  }

  private int lazyRun(RegexInstruction run, int from, int takeMore) {
    int end = run(run, from, run.min);
    int longest = advance(from, run.max);
    if (end != FAILED && end < longest) {
      state.pushChoice(takeMore, end, longest);
    }
    return end;
  }

  private int takeMore(CharSet set, int end, int self) {
    int longest = state.poppedBound();
    if (!isMember(set, end)) {
      return FAILED;
    }
    if (end + 1 < longest) {
      state.pushChoice(self, end + 1, longest);
    }
    return end + 1;
  }

  /** Consumes up to {@code max} members of the run's set, and fails on fewer than its minimum. */
  private int run(RegexInstruction run, int from, int max) {
    int end = endOfRun(run.set, from, advance(from, max));
    return end - from >= run.min ? end : FAILED;
  }

  private int endOfRun(CharSet set, int from, int limit) {
    int position = from;
    while (position < limit && set.contains(text.codePointAt(position))) {
      position++;
    }
    meter.step(position - from);
    return position;
  }

  /** Returns the instruction to go on with; {@code choice} is the one after the loop's head. */
  private int countedLoop(RegexInstruction loop, int position, int choice) {
    int iterations = state.get(loop.operand);
    if (iterations < loop.min) {
      return choice + 1;
    }
    return iterations == loop.max || state.get(loop.operand + 1) == position ? loop.target : choice;
  }

  /** Returns the first of the groups that is set, or else the last. */
  private int firstSet(List<Integer> groups) {
    int index = 0;
    while (index < groups.size() - 1 && state.get(2 * groups.get(index)) == Backtracking.UNSET) {
      index++;
    }
    meter.step(index);
    return groups.get(index);
  }

  private int backreference(int group, int position, boolean ignoreCase) {
    int start = state.get(2 * group);
    int count = state.get(2 * group + 1) - start;
    if (start == Backtracking.UNSET || count > length - position) {
      return FAILED;
    }
    int same = 0;
    while (same < count && isSame(start + same, position + same, ignoreCase)) {
      same++;
    }
    meter.step(same);
    return same == count ? position + count : FAILED;
  }

  private boolean isSame(int left, int right, boolean ignoreCase) {
    return ignoreCase
        ? foldedAt(left) == foldedAt(right)
        : text.codePointAt(left) == text.codePointAt(right);
  }

  private int foldedAt(int position) {
    return CaseFolding.fold(text.codePointAt(position));
  }

  private boolean isMember(CharSet set, int position) {
    return position < length && set.contains(text.codePointAt(position));
  }

  /** Returns the position {@code count} characters on, or the end of the text if that is nearer. */
  private int advance(int position, int count) {
    return position + Math.min(count, length - position);
  }
}
