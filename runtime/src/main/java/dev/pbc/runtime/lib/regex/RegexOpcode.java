package dev.pbc.runtime.lib.regex;

/**
 * What an {@link RegexInstruction} does. To <em>fail</em> is to resume at the latest choice left
 * open; an instruction that neither fails nor jumps goes on to the next.
 */
enum RegexOpcode {
  /** Consumes the character {@code operand}. */
  CHAR,
  /** Consumes a character that folds to {@code operand}. */
  FOLDED_CHAR,
  /** Consumes a member of {@code set}. */
  SET,
  /** Consumes an extended grapheme cluster. */
  GRAPHEME,
  /** Consumes the text of the first of {@code groups} that is set. Fails if none is. */
  BACKREFERENCE,
  /** Like {@link #BACKREFERENCE}, but ignores case. */
  FOLDED_BACKREFERENCE,
  /** Fails unless the {@link Anchor} with the ordinal {@code operand} holds. */
  ASSERT,
  /** Moves back {@code operand} characters. */
  STEP_BACK,

  /** Consumes as many members of {@code set} as it can, from {@code min} to {@code max}. */
  POSSESSIVE_RUN,
  /** Consumes likewise, but leaves a choice at the {@link #GIVE_BACK} after it, and skips that. */
  GREEDY_RUN,
  /** Shortens the run, though not past the bound in its choice, and leaves that choice again. */
  GIVE_BACK,
  /** Consumes {@code min} members, leaves a choice at the {@link #TAKE_MORE} after it, skips it. */
  LAZY_RUN,
  /** Lengthens the run, though not past the bound in its choice, and leaves that choice again. */
  TAKE_MORE,

  /** Leaves a choice at {@code target}. */
  PREFER_NEXT,
  /** Does the same if a member of {@code set} comes next, and jumps to {@code target} if not. */
  PREFER_NEXT_IF,
  /** Jumps to {@code target}, and leaves a choice at the next instruction. */
  PREFER_TARGET,
  /** Jumps to {@code target}. */
  JUMP,
  /** Skips a loop's closing jump if the round began, says the register {@code operand}, here. */
  SKIP_IF_EMPTY,
  /**
   * Heads a loop that counts its rounds in the register {@code operand} and ends at {@code target}.
   * Below {@code min} it skips the next instruction, which is the loop's choice. At {@code max} it
   * ends, as it does after an empty round: one that began, says the next register, at the position.
   */
  COUNTED_LOOP,

  /** Sets the register {@code operand} to zero. */
  RESET,
  /** Adds one to the register {@code operand}. */
  INCREMENT,
  /** Stores the position in the register {@code operand}. */
  SAVE,
  /** Copies the register {@code min} to the register {@code operand}. */
  COPY,
  /** Notes the open choices in the register {@code operand}, and the position in the next one. */
  MARK,
  /** Drops the choices left since the {@link #MARK} of the register {@code operand}. */
  CUT,
  /** Like {@link #CUT}, and returns to the marked position. */
  CUT_AND_REWIND,

  /** Fails. */
  FAIL,
  /** Ends the attempt with a match. */
  MATCH
}
