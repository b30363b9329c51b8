package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable string, indexed by code point in constant time.
 *
 * <p>Up to eight code points below 256 are packed into one {@code long}, so that words and keys are
 * joined, compared and hashed without a loop. Other strings are in an array, with one byte for each
 * code point if all are below 256, and three otherwise. So a text has exactly one representation.
 *
 * <p>A concatenation may leave spare room after its bytes, and the next one writes there instead of
 * copying, which makes {@code s = s + x} linear. Only the newest string on a buffer may do that,
 * and never a constant, so threads can share constants.
 */
public final class Str implements HeapValue {
  static final int WIDE = 3;

  /** Shorter strings are cheap to copy, and too numerous to be given spare room. */
  private static final int MIN_GROWING_LENGTH = 64;

  private static final int MAX_PACKED_LENGTH = Long.BYTES;
  private static final int PIECE_LENGTH = 8_192;
  private static final int MAX_FREE_COPY = 256;

  public static final Str EMPTY = new Str(0, 0);
  private static final Str[] LATIN_1 = latin1Characters();

  /** Null if the string is packed. */
  final byte @Nullable [] bytes;

  /** A packed string's code points, the first in the lowest byte. Other strings have 0 here. */
  private final long packed;

  private final int length;
  private final boolean wide;
  private boolean ownsTail;

  /** The hash code of a string in an array, once it is known. */
  private int hash;

  private Str(long packed, int length) {
    this.bytes = null;
    this.packed = packed;
    this.length = length;
    this.wide = false;
  }

  private Str(byte[] bytes, int length, boolean wide) {
    this.bytes = bytes;
    this.packed = 0;
    this.length = length;
    this.wide = wide;
  }

  /** Takes the first {@code length} code points of an array, and may keep the array. */
  static Str ofBytes(byte[] bytes, int length, boolean wide) {
    if (wide || length > MAX_PACKED_LENGTH) {
      return new Str(bytes, length, wide);
    }
    return new Str(pack(bytes, 0, length), length);
  }

  static long pack(byte[] bytes, int from, int to) {
    long word = 0;
    for (int at = to - 1; at >= from; at--) {
      word = word << Byte.SIZE | (bytes[at] & 0xFF);
    }
    return word;
  }

  private static Str[] latin1Characters() {
    Str[] characters = new Str[256];
    for (int code = 0; code < characters.length; code++) {
      characters[code] = new Str(code, 1);
    }
    return characters;
  }

  /** Converts without charging: for constants, and text of a small, fixed size. */
  public static Str of(String text) {
    int at = 0;
    while (at < text.length() && text.charAt(at) < 256) {
      at++;
    }
    if (at == text.length()) {
      return at == 1
          ? LATIN_1[text.charAt(0)]
          : ofBytes(text.getBytes(StandardCharsets.ISO_8859_1), at, false);
    }
    int length = text.codePointCount(0, text.length());
    byte[] bytes = new byte[length * WIDE];
    for (int index = 0, offset = 0; index < length; index++) {
      int codePoint = text.codePointAt(offset);
      putWide(bytes, index, codePoint);
      offset += Character.charCount(codePoint);
    }
    return new Str(bytes, length, true);
  }

  public static Str of(Meter meter, String text) {
    int width = 1;
    for (int at = 0; at < text.length() && width == 1; at++) {
      width = text.charAt(at) < 256 ? 1 : WIDE;
    }
    charge(meter, (long) text.length() * width);
    return of(text);
  }

  public static Str ofCodePoint(Meter meter, int codePoint) {
    if (codePoint < 256) {
      return LATIN_1[codePoint];
    }
    byte[] bytes = new byte[charge(meter, WIDE)];
    putWide(bytes, 0, codePoint);
    return new Str(bytes, 1, true);
  }

  private static int charge(Meter meter, long byteCount) {
    meter.allocate(Cost.OBJECT);
    return meter.allocateArray(byteCount, 1);
  }

  static void putWide(byte[] bytes, int index, int codePoint) {
    bytes[index * WIDE] = (byte) (codePoint >> 16);
    bytes[index * WIDE + 1] = (byte) (codePoint >> 8);
    bytes[index * WIDE + 2] = (byte) codePoint;
  }

  /** The number of code points. */
  public int length() {
    return length;
  }

  public boolean isEmpty() {
    return length == 0;
  }

  /** Whether every code point is below 256. */
  public boolean isLatin1() {
    return !wide;
  }

  /** The index must be below the length: the buffer may go on with another string's text. */
  public int codePointAt(int index) {
    if (bytes == null) {
      return (int) (packed >>> (index * Byte.SIZE)) & 0xFF;
    }
    return wide ? wideAt(bytes, index * WIDE) : bytes[index] & 0xFF;
  }

  private static int wideAt(byte[] bytes, int offset) {
    return bytes[offset] << 16 | (bytes[offset + 1] & 0xFF) << 8 | (bytes[offset + 2] & 0xFF);
  }

  /** The code point at an index, as a string. */
  public Str characterAt(Meter meter, int index) {
    return ofCodePoint(meter, codePointAt(index));
  }

  /** Requires {@code 0 <= from <= to <= length()}. */
  public Str substring(Meter meter, int from, int to) {
    Objects.checkFromToIndex(from, to, length);
    int count = to - from;
    if (count <= 1) {
      return count == 0 ? EMPTY : characterAt(meter, from);
    }
    if (count == length) {
      return this;
    }
    boolean staysWide = needsWide(from, to);
    byte[] part = new byte[charge(meter, byteCount(count, staysWide))];
    copyTo(from, to, part, 0, staysWide);
    return ofBytes(part, count, staysWide);
  }

  boolean needsWide(int from, int to) {
    for (int index = from; wide && index < to; index++) {
      if (codePointAt(index) >= 256) {
        return true;
      }
    }
    return false;
  }

  static long byteCount(long codePoints, boolean wide) {
    return wide ? codePoints * WIDE : codePoints;
  }

  private int byteCount() {
    return (int) byteCount(length, wide);
  }

  void copyTo(int from, int to, byte[] target, int targetIndex, boolean targetWide) {
    if (bytes != null && wide == targetWide) {
      int width = wide ? WIDE : 1;
      System.arraycopy(bytes, from * width, target, targetIndex * width, (to - from) * width);
    } else if (targetWide) {
      for (int index = from; index < to; index++) {
        putWide(target, targetIndex++, codePointAt(index));
      }
    } else {
      for (int index = from; index < to; index++) {
        target[targetIndex++] = (byte) codePointAt(index);
      }
    }
  }

  public Str concat(Meter meter, Str right) {
    int total = length + right.length;
    if (bytes == null && right.bytes == null && total <= MAX_PACKED_LENGTH) {
      meter.allocate(Cost.OBJECT);
      // Java ignores a shift by 64 bits. That only happens here if the right string is empty, so it
      // is harmless.
      return new Str(packed | right.packed << (length * Byte.SIZE), total);
    }
    return concatInArray(meter, right);
  }

  private Str concatInArray(Meter meter, Str right) {
    if (right.length == 0 || length == 0) {
      return length == 0 ? right : this;
    }
    boolean resultWide = wide || right.wide;
    long needed = byteCount((long) length + right.length, resultWide);
    byte[] target;
    if (ownsTail && bytes != null && resultWide == wide && needed <= bytes.length) {
      meter.allocate(Cost.OBJECT);
      meter.scan(right.length);
      target = bytes;
      ownsTail = false;
    } else {
      boolean growing = ownsTail && length >= MIN_GROWING_LENGTH;
      target = new byte[charge(meter, growing ? needed + needed / 2 : needed)];
      copyTo(0, length, target, 0, resultWide);
    }
    right.copyTo(0, right.length, target, length, resultWide);
    Str result = new Str(target, length + right.length, resultWide);
    result.ownsTail = true;
    return result;
  }

  /** Equality, charged for the length compared. */
  public boolean contentEquals(Meter meter, Str other) {
    if (bytes == null || other.bytes == null) {
      return samePacked(other);
    }
    meter.scan(length == other.length ? length : 0);
    return sameBytes(bytes, other);
  }

  public boolean isPacked() {
    return bytes == null;
  }

  /** Compares without charging. At least one of the two strings must be packed. */
  public boolean samePacked(Str other) {
    return packed == other.packed && length == other.length && bytes == other.bytes;
  }

  /** Compares without charging. The other string must be short, but not packed. */
  public boolean sameUnpacked(Str other) {
    return bytes != null && sameBytes(bytes, other);
  }

  private boolean sameBytes(byte[] own, Str other) {
    int count = byteCount();
    return this == other
        || (length == other.length
            && wide == other.wide
            && other.bytes != null
            && Arrays.equals(own, 0, count, other.bytes, 0, count));
  }

  /** The length in UTF-8. */
  public long utf8Length() {
    long total = 0;
    for (int index = 0; index < length; index++) {
      int codePoint = codePointAt(index);
      total += codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
    }
    return total;
  }

  /** Not charged; see {@link #contentEquals}. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Str text && (bytes == null ? samePacked(text) : sameBytes(bytes, text));
  }

  @Override
  public int hashCode() {
    if (bytes == null) {
      return Hashing.ofLong(packed);
    }
    int result = hash;
    if (result == 0) {
      result = Hashing.ofBytes(bytes, byteCount());
      hash = result;
    }
    return result;
  }

  /** Converts for short-lived use. A short copy is soon collected, and only its work is charged. */
  public String toString(Meter meter) {
    return prefix(meter, length);
  }

  /** As {@link #toString(Meter)}, for so many code points from the start. */
  public String prefix(Meter meter, int count) {
    if (count > MAX_FREE_COPY) {
      // This allows for the copies that a parser or a change of case goes on to make.
      meter.allocateArray(count, wide ? 8 : 4);
    } else {
      meter.scan(4L * count);
    }
    return toString(0, count);
  }

  /** Converts for a message, cutting a long text short. */
  public String abbreviated() {
    int limit = 200;
    return length <= limit ? toString() : toString(0, limit) + "...";
  }

  /** Not charged; see {@link #toString(Meter)}. */
  @Override
  public String toString() {
    return toString(0, length);
  }

  /** Hands the text over in short pieces, so that it is never copied whole. It is not charged. */
  public void forEachPiece(Consumer<String> consumer) {
    int from = 0;
    do {
      int to = from + Math.min(PIECE_LENGTH, length - from);
      consumer.accept(toString(from, to));
      from = to;
    } while (from < length);
  }

  /** Converts the code points from {@code from} to just before {@code to}, without charging. */
  public String toString(int from, int to) {
    if (bytes != null && !wide) {
      return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }
    // The length is found first, since a builder would copy a long text several times as it grew.
    int units = 0;
    for (int index = from; index < to; index++) {
      units += Character.charCount(codePointAt(index));
    }
    char[] text = new char[units];
    for (int index = from, at = 0; index < to; index++) {
      at += Character.toChars(codePointAt(index), text, at);
    }
    return new String(text);
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(Cost.OBJECT);
    if (bytes != null) {
      visitor.shared(bytes, bytes.length);
    }
  }
}
