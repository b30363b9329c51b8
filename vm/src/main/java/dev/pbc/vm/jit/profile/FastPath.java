package dev.pbc.vm.jit.profile;

import dev.pbc.runtime.value.KeyIndex;

/** A special case of an instruction, which compiled code checks with a guard and runs inline. */
public sealed interface FastPath {
  /** The fast paths that need no more than their name. */
  enum Simple implements FastPath {
    /** No fast path applies, or the instruction has needed several. */
    NONE,
    /** An operator on two integers that gives an integer. */
    INTEGER_RESULT,
    /** Testing whether a string equals a short constant one, which costs no steps. */
    SHORT_TEXT,
    /** {@code NEXT} on a range. */
    RANGE,
    /** Indexing a table that is a bare array and has the index. */
    ARRAY,
    /** Indexing a sequence that has the index. */
    SEQUENCE
  }

  /** Indexing by a constant key, in a table that has the keys of one particular literal. */
  record KnownKeys(KeyIndex keys) implements FastPath {}

  /** Calling a native function whose body takes a fixed number of arguments. */
  record NativeCall(int arity) implements FastPath {}

  /** {@code SELECT_BY_TYPE} that tries one particular candidate first. */
  record Candidate(int index) implements FastPath {}

  /** The records' own {@code equals} is not used, because the JVM is slow to link it. */
  static boolean areSame(FastPath first, FastPath second) {
    if (first instanceof KnownKeys a && second instanceof KnownKeys b) {
      return a.keys == b.keys;
    } else if (first instanceof NativeCall a && second instanceof NativeCall b) {
      return a.arity == b.arity;
    } else if (first instanceof Candidate a && second instanceof Candidate b) {
      return a.index == b.index;
    }
    return first instanceof Simple a && second instanceof Simple b && a == b;
  }
}
