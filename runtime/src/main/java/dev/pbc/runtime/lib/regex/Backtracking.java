package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.meter.Meter;
import java.util.Arrays;

/**
 * The state that a matcher can return to: its registers, the choices that it has not tried yet, and
 * the trail of overwritten registers.
 */
final class Backtracking {
  static final int UNSET = -1;

  // A choice has four fields: the instruction and the text position to resume at, the bound of a
  // run, and the height of the trail.
  private static final int INSTRUCTION = 0;
  private static final int POSITION = 1;
  private static final int BOUND = 2;
  private static final int TRAIL_HEIGHT = 3;
  private static final int CHOICE_SIZE = 4;

  /** A stack's first few entries are not charged, so everyday matching uses up no memory budget. */
  private static final int FREE_CAPACITY = 32;

  private static final int[] EMPTY = {};

  private final Meter meter;
  private final int[] registers;
  private int[] choices = EMPTY;
  private int choiceHeight;

  /** Pairs of a register and the value that it had before. */
  private int[] trail = EMPTY;

  private int trailHeight;

  Backtracking(Meter meter, int registerCount) {
    this.meter = meter;
    this.registers = new int[charged(registerCount)];
    Arrays.fill(registers, UNSET);
  }

  int get(int register) {
    return registers[register];
  }

  void set(int register, int value) {
    if (trailHeight == trail.length) {
      trail = grown(trail);
    }
    trail[trailHeight++] = register;
    trail[trailHeight++] = registers[register];
    registers[register] = value;
  }

  /** Sets a register without saving its old value, so no resumed choice may need that value. */
  void overwrite(int register, int value) {
    registers[register] = value;
  }

  void pushChoice(int instruction, int position, int bound) {
    if (choiceHeight == choices.length) {
      choices = grown(choices);
    }
    choices[choiceHeight + INSTRUCTION] = instruction;
    choices[choiceHeight + POSITION] = position;
    choices[choiceHeight + BOUND] = bound;
    choices[choiceHeight + TRAIL_HEIGHT] = trailHeight;
    choiceHeight += CHOICE_SIZE;
  }

  /**
   * Takes the latest choice, if there is one, and restores the registers to what they were then.
   * The choice can be read until the next is pushed.
   */
  boolean popChoice() {
    if (choiceHeight == 0) {
      return false;
    }
    choiceHeight -= CHOICE_SIZE;
    unwindTrail(choices[choiceHeight + TRAIL_HEIGHT]);
    return true;
  }

  int poppedInstruction() {
    return choices[choiceHeight + INSTRUCTION];
  }

  int poppedPosition() {
    return choices[choiceHeight + POSITION];
  }

  int poppedBound() {
    return choices[choiceHeight + BOUND];
  }

  int choiceHeight() {
    return choiceHeight;
  }

  void dropChoicesAbove(int height) {
    choiceHeight = height;
  }

  /** Clears the state after an attempt, in time proportional to the work that the attempt did. */
  void reset() {
    choiceHeight = 0;
    unwindTrail(0);
  }

  private void unwindTrail(int height) {
    while (trailHeight > height) {
      trailHeight -= 2;
      registers[trail[trailHeight]] = trail[trailHeight + 1];
    }
  }

  private int[] grown(int[] stack) {
    return Arrays.copyOf(stack, charged(Math.max(FREE_CAPACITY, 2L * stack.length)));
  }

  private int charged(long length) {
    return length <= FREE_CAPACITY ? (int) length : meter.allocateArray(length, Integer.BYTES);
  }
}
