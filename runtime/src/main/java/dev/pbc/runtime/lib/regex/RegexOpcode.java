package dev.pbc.runtime.lib.regex;

/**
 * What a {@link RegexInstruction} does. To <em>fail</em> is to resume at the latest open choice. An
 * instruction that neither fails nor jumps goes on to the next.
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
  /**
   * Consumes as many as it can. It then opens a choice at the {@link #GIVE_BACK} that follows it,
   * and skips that instruction.
   */
  GREEDY_RUN,
  /** Shortens the run, but not past the bound in its choice, and opens that choice again. */
  GIVE_BACK,
  /**
   * Consumes {@code min} members. It then opens a choice at the {@link #TAKE_MORE} that follows it,
   * and skips that instruction.
   */
  LAZY_RUN,
  /** Lengthens the run, but not past the bound in its choice, and opens that choice again. */
  TAKE_MORE,

  /** Opens a choice at {@code target}. */
  PREFER_NEXT,
  /** Does the same if a member of {@code set} comes next, and jumps to {@code target} if not. */
  PREFER_NEXT_IF,
  /** Jumps to {@code target}, and opens a choice at the next instruction. */
  PREFER_TARGET,
  /** Jumps to {@code target}. */
  JUMP,
  /**
   * Skips the jump that closes a loop if the iteration consumed nothing. The register {@code
   * operand} holds the position at which the iteration began.
   */
  SKIP_IF_EMPTY,
  /**
   * The head of a loop that counts its iterations in the register {@code operand}, and ends at
   * {@code target}. While the count is below {@code min}, it skips the next instruction, which is
   * the loop's choice. The loop ends when the count reaches {@code max}, or after an iteration that
   * consumed nothing. The next register holds the position at which the iteration began.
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
  /** Stores the number of open choices in register {@code operand}, and the position after it. */
  MARK,
  /** Drops the choices that were opened since the {@link #MARK} of the register {@code operand}. */
  CUT,
  /** Like {@link #CUT}, and returns to the marked position. */
  CUT_AND_REWIND,

  /** Fails. */
  FAIL,
  /** Ends the attempt with a match. */
  MATCH
}
