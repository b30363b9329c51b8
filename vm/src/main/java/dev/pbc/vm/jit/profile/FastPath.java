package dev.pbc.vm.jit.profile;

import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.vm.host.KeyReader;
import dev.pbc.vm.ops.InlineCache;
import org.jspecify.annotations.Nullable;

/** A special case of an instruction, which compiled code checks with a guard and runs inline. */
public sealed interface FastPath {
  /** The fast paths that need no more than their name. */
  enum Simple implements FastPath {
    /** No fast path applies, or the instruction has needed several. */
    NONE,
    /** Indexing a sequence, or a table that is a bare array, within its bounds. */
    ELEMENT,
    /** Indexing a table by an integer or a short string that it has. */
    LOOK_UP,
    /** Indexing a string within its bounds. */
    CHARACTER,
    /** Comparing values that are equal only if they are the same object. */
    IDENTITY,
    /** Passing on a value that the instruction does nothing to. */
    MOVE
  }

  /**
   * Indexing by a constant key that is at a known position.
   *
   * @param keys the table's {@link SharedKeys}, if those are always the same
   */
  record KnownKey(int position, @Nullable KeyIndex keys) implements FastPath {}

  /** Reading a string key from a view of one of the host's objects. */
  record ViewedKey(KeyReader reader) implements FastPath {}

  /**
   * Using a field that is in a known slot.
   *
   * @param entry what {@link ScriptClass#layout} has for it
   * @param type the class, if that is always the same
   */
  record KnownField(int slot, Object entry, @Nullable ScriptClass type) implements FastPath {}

  /** Finding a method of one type of receiver, as {@link Members#typeOf} gives it. */
  record Receiver(Object type) implements FastPath {}

  /** The same, once the inline cache has the method. */
  record KnownMethod(InlineCache.Entry entry) implements FastPath {}

  /**
   * Calling a native function that accepts the arguments.
   *
   * @param arity that of its body
   * @param builtin the function, if that is always the same builtin
   */
  record NativeCall(int arity, @Nullable NativeFunction builtin) implements FastPath {}

  /** {@code SELECT_BY_TYPE} that tries one particular candidate first. */
  record Candidate(int index) implements FastPath {}

  /** A fast path that covers two. It is the known object itself if that covers the other. */
  static FastPath common(FastPath known, FastPath other) {
    if (known instanceof KnownKey a && other instanceof KnownKey b && a.position == b.position) {
      return a.keys == null || a.keys == b.keys ? a : new KnownKey(a.position, null);
    } else if (known instanceof KnownField a && other instanceof KnownField b) {
      if (a.slot != b.slot || a.entry != b.entry) {
        return Simple.NONE;
      }
      return a.type == null || a.type == b.type ? a : new KnownField(a.slot, a.entry, null);
    } else if (known instanceof ViewedKey a && other instanceof ViewedKey b) {
      return a.reader.isLike(b.reader) ? a : Simple.NONE;
    } else if (known instanceof Receiver a && other instanceof Receiver b && a.type == b.type) {
      return a;
    } else if (known instanceof NativeCall a && other instanceof NativeCall b) {
      if (a.builtin != null && a.builtin == b.builtin) {
        return a;
      }
      if (a.arity != b.arity || a.arity == 0) {
        return Simple.NONE;
      }
      return a.builtin == null ? a : new NativeCall(a.arity, null);
    } else if (known instanceof Candidate a && other instanceof Candidate b && a.index == b.index) {
      return a;
    } else if (isSameObject(known, other)) {
      return known;
    }
    return findsEntry(known) && findsEntry(other) ? Simple.LOOK_UP : Simple.NONE;
  }

  private static boolean findsEntry(FastPath path) {
    return path == Simple.ELEMENT || path == Simple.LOOK_UP || path instanceof KnownKey;
  }

  /** The records' own {@code equals} is not used, because the JVM is slow to link it. */
  static boolean isSameObject(Object first, Object second) {
    return first == second;
  }
}
