package dev.pbc.runtime.lib.regex;

import java.util.List;

/** One step of a program. {@link RegexOpcode} says which of the fields each kind reads. */
final class RegexInstruction {
  final RegexOpcode op;
  final int operand;
  final int min;
  final int max;
  final CharSet set;

  /** Where a jump or choice leads. The emitter fills it in later, and nothing else writes it. */
  int target;

  /** The groups that a backreference refers to. All references to one name share the list. */
  List<Integer> groups = List.of();

  RegexInstruction(RegexOpcode op, int operand, int min, int max, CharSet set) {
    this.op = op;
    this.operand = operand;
    this.min = min;
    this.max = max;
    this.set = set;
  }
}
