package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;

/** Finds extended grapheme clusters, which {@code \X} matches, by the rules of Unicode's UAX 29. */
final class Graphemes {
  /** The values of Grapheme_Cluster_Break, with the pictographs set apart from the others. */
  private enum Type {
    OTHER,
    CR,
    LF,
    CONTROL,
    EXTEND,
    ZWJ,
    REGIONAL_INDICATOR,
    PREPEND,
    SPACING_MARK,
    L,
    V,
    T,
    LV,
    LVT,
    PICTOGRAPH
  }

  /** Looking a character up in the table takes about as long as so many instructions. */
  private static final int STEPS_PER_CHARACTER = 2;

  private static final Type[] TYPES_BY_KIND = typesByKind();

  private Graphemes() {}

  private static Type[] typesByKind() {
    Type[] types = {};
    for (Type type : Type.values()) {
      String name = type.name().replace("_", "").toLowerCase(Locale.ROOT);
      BigInteger kinds =
          Objects.requireNonNull(
              type == Type.PICTOGRAPH
                  ? UnicodeTable.kindsWith("is", "extendedpictographic")
                  : UnicodeTable.kindsWith("gcb", name));
      types = Arrays.copyOf(types, Math.max(types.length, kinds.bitLength()));
      for (int kind = 0; kind < types.length; kind++) {
        if (kinds.testBit(kind)) {
          types[kind] = type;
        }
      }
    }
    return types;
  }

  /** Returns the end of the cluster that starts at a character. What precedes it does not count. */
  static int endOfCluster(Meter meter, Str text, int start) {
    Type previous = typeAt(meter, text, start);
    // Whether only extending marks, and perhaps one joiner, have come since a pictograph.
    boolean inEmoji = previous == Type.PICTOGRAPH;
    boolean halfFlag = previous == Type.REGIONAL_INDICATOR;
    int end = start + 1;
    for (; end < text.length(); end++) {
      Type next = typeAt(meter, text, end);
      boolean joined =
          (next == Type.PICTOGRAPH && previous == Type.ZWJ && inEmoji)
              || (next == Type.REGIONAL_INDICATOR && halfFlag)
              || alwaysJoined(previous, next);
      if (!joined) {
        break;
      }
      inEmoji =
          next == Type.PICTOGRAPH
              || (inEmoji && previous != Type.ZWJ && (next == Type.EXTEND || next == Type.ZWJ));
      halfFlag = next == Type.REGIONAL_INDICATOR && !halfFlag;
      previous = next;
    }
    return end;
  }

  /** The rules that look at two neighbours only. */
  private static boolean alwaysJoined(Type left, Type right) {
    if (isControl(left) || isControl(right)) {
      return left == Type.CR && right == Type.LF;
    }
    return left == Type.PREPEND
        || switch (right) {
          case EXTEND, ZWJ, SPACING_MARK -> true;
          case L, LV, LVT -> left == Type.L;
          case V -> left == Type.L || left == Type.LV || left == Type.V;
          case T -> left == Type.LV || left == Type.V || left == Type.LVT || left == Type.T;
          default -> false;
        };
  }

  private static boolean isControl(Type type) {
    return type == Type.CONTROL || type == Type.CR || type == Type.LF;
  }

  private static Type typeAt(Meter meter, Str text, int index) {
    meter.step(STEPS_PER_CHARACTER);
    return TYPES_BY_KIND[UnicodeTable.kindOf(text.codePointAt(index))];
  }
}
