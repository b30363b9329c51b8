package dev.pbc.runtime.regex;

import dev.pbc.runtime.value.Str;
import org.jspecify.annotations.Nullable;

/**
 * A compiled pattern, never changed once built. The registers {@code 2n} and {@code 2n + 1} hold
 * the bounds of group {@code n}, group 0 being the whole match; loops and marks use the later ones.
 */
final class Program {
  final Instruction[] code;
  final int registerCount;

  /** How many groups have registers, group 0 aside. */
  final int groupCount;

  // What Beginnings found.
  final boolean anchored;
  final @Nullable CharSet firstCharacters;
  final @Nullable CharSet leadingRun;

  /**
   * Compiles a pattern.
   *
   * @param wantsGroups whether the caller will read groups; matching is cheaper without them
   * @throws InvalidPatternException if the pattern is not valid
   */
  Program(Str pattern, boolean wantsGroups) {
    Groups groups = new Groups();
    Node tree = Parser.parse(pattern, groups);
    groupCount = wantsGroups || groups.areReferenced() ? groups.count() : 0;
    Emitter emitter = new Emitter(groups, groupCount);
    code = emitter.emitProgram(tree);
    registerCount = emitter.registerCount();
    anchored = Beginnings.isAnchored(tree);
    firstCharacters = Beginnings.firstCharacters(tree);
    // With a backreference, what follows the run may depend on where the run began.
    leadingRun = groups.areReferenced() ? null : Beginnings.leadingRun(tree);
  }
}
