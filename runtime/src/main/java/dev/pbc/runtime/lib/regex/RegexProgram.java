package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.lib.regex.RegexNode.Capture;
import dev.pbc.runtime.lib.regex.RegexNode.OneOf;
import dev.pbc.runtime.lib.regex.RegexNode.Repeat;
import dev.pbc.runtime.lib.regex.RegexNode.Sequence;
import dev.pbc.runtime.lib.regex.Shapes.Shape;
import dev.pbc.runtime.value.Str;
import org.jspecify.annotations.Nullable;

/**
 * A compiled pattern, never changed once built. The registers {@code 2n} and {@code 2n + 1} hold
 * the bounds of group {@code n}, group 0 being the whole match; loops and marks use the later ones.
 */
final class RegexProgram {
  /** The register in which {@code \K} moves the start of the match. It is unset until then. */
  static final int MATCH_START = 0;

  final RegexInstruction[] code;
  final int registerCount;

  /** How many groups have registers, group 0 aside. */
  final int groupCount;

  /** Whether a match can only begin at the start of the search. */
  final boolean anchored;

  /** Contains at least the first character of every match. It is null if a match may be empty. */
  final @Nullable CharSet firstCharacters;

  /**
   * If the pattern begins with an unbounded repeat of a set, as {@code \w+@} does, this is that
   * set. When an attempt fails, it has already tried everything that an attempt later in the same
   * run would, so the rest of the run can be skipped.
   */
  final @Nullable CharSet leadingRun;

  /**
   * Compiles a pattern.
   *
   * @param wantsGroups whether the caller will read groups; matching is cheaper without them
   * @throws InvalidPatternException if the pattern is not valid
   */
  RegexProgram(Str pattern, boolean wantsGroups) {
    Groups groups = new Groups();
    RegexNode tree = RegexParser.parse(pattern, groups);
    groupCount = wantsGroups || groups.areReferenced() ? groups.count() : 0;
    Shapes shapes = new Shapes(tree);
    RegexEmitter emitter = new RegexEmitter(groups, groupCount, shapes);
    code = emitter.emitProgram(tree);
    registerCount = emitter.registerCount();
    Shape shape = shapes.of(tree);
    anchored = shape.anchored();
    firstCharacters = shape.minLength() > 0 ? shape.first() : null;
    // With a backreference, what follows the run may depend on where the run began.
    leadingRun = groups.areReferenced() ? null : leadingRun(tree);
  }

  private static @Nullable CharSet leadingRun(RegexNode tree) {
    RegexNode first = tree;
    while ((first instanceof Sequence || first instanceof Capture) && !first.children().isEmpty()) {
      first = first.children().get(0);
    }
    return first instanceof Repeat repeat
            && repeat.max() == RegexNode.UNBOUNDED
            && repeat.body() instanceof OneOf oneOf
        ? oneOf.set()
        : null;
  }
}
