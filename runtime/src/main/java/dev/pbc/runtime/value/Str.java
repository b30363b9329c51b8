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
 * <p>Up to eight code points from 1 to 255 are packed into one {@code long}, so that words and keys
 * are joined, compared and hashed without a loop. Other strings are in an array, with one byte for
 * each code point if all are below 256, and three otherwise. So a text has exactly one
 * representation.
 *
 * <p>A concatenation may leave spare room after its bytes, and the next one writes there instead of
 * copying, which makes {@code s = s + x} linear. Only the newest string on a buffer may do that,
 * and never a constant, so threads can share constants.
 */
public final class Str extends Marked {
  static final int WIDE = 3;

  /** Only a string that is extended a second time gets spare room, and then at least so much. */
  private static final int MIN_SPARE_ROOM = 16;

  private static final int MAX_PACKED_LENGTH = Long.BYTES;

  /** No packed string has a zero byte below another byte. */
  private static final long NOT_PACKED = 0x100;

  private static final long PACKED_INTEGER_LIMIT = 100_000_000;
  private static final int PIECE_LENGTH = 8_192;
  private static final int MAX_FREE_COPY = 256;

  /** Longer strings are seldom keys, and are not worth keeping twice. */
  public static final int MAX_KEPT_LENGTH = 64;

  public static final Str EMPTY = permanent(new Str(0, 0));
  private static final Str[] LATIN_1 = latin1Characters();

  /** Null if the string is packed. */
  final byte @Nullable [] bytes;

  /**
   * A packed string's code points, the first in the lowest byte; otherwise {@link #NOT_PACKED}. So
   * this word alone tells whether a string equals a packed one. It is public for compiled code.
   */
  public final long packed;

  private final int length;
  private final boolean wide;
  private boolean ownsTail;

  /** Whether another string may have the same array. */
  private boolean sharesBytes;

  /** The same text as Java has it, if it came from {@link #keeping}. */
  private @Nullable String original;

  /** The hash code, once it is known. */
  private int hash;

  private Str(long packed, int length) {
    this.bytes = null;
    this.packed = packed;
    this.length = length;
    this.wide = false;
  }

  private Str(byte[] bytes, int length, boolean wide) {
    this.bytes = bytes;
    this.packed = NOT_PACKED;
    this.length = length;
    this.wide = wide;
  }

  /** Takes the first {@code length} code points of an array, and may keep the array. */
  static Str ofBytes(byte[] bytes, int length, boolean wide) {
    long word = wide || length > MAX_PACKED_LENGTH ? NOT_PACKED : pack(bytes, 0, length);
    return word == NOT_PACKED ? new Str(bytes, length, wide) : new Str(word, length);
  }

  /** Packs up to eight bytes, or returns {@link #NOT_PACKED} if one is zero. */
  private static long pack(byte[] bytes, int from, int to) {
    long word = 0;
    for (int at = to - 1; at >= from; at--) {
      if (bytes[at] == 0) {
        return NOT_PACKED;
      }
      word = word << Byte.SIZE | (bytes[at] & 0xFF);
    }
    return word;
  }

  private static Str[] latin1Characters() {
    Str[] characters = new Str[256];
    characters[0] = permanent(new Str(new byte[1], 1, false));
    for (int code = 1; code < characters.length; code++) {
      characters[code] = permanent(new Str(code, 1));
    }
    return characters;
  }

  private static Str permanent(Str text) {
    if (text.mark != PERMANENT) {
      text.makePermanent();
    }
    return text;
  }

  /** Converts without charging or counting: for constants, and text of a small, fixed size. */
  public static Str of(String text) {
    return permanent(convert(text));
  }

  private static Str convert(String text) {
    if (text.length() > MAX_KEPT_LENGTH && text.length() <= PIECE_LENGTH) {
      // The JDK copies and compares many bytes at a time. It replaces what does not fit, which
      // shows.
      byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
      if (new String(bytes, StandardCharsets.ISO_8859_1).equals(text)) {
        return new Str(bytes, bytes.length, false);
      }
    }
    return convertByUnit(text);
  }

  private static Str convertByUnit(String text) {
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
    return convert(text);
  }

  /**
   * Like {@link #of(String)}, but a short text is also kept as it is. Looking it up in a host's map
   * then needs neither a conversion nor a new hash code.
   */
  public static Str keeping(String text) {
    return permanent(convertKeeping(text));
  }

  private static Str convertKeeping(String text) {
    int length = text.length();
    if (length < 2 || length > MAX_KEPT_LENGTH) {
      return convert(text);
    }
    long word = length > MAX_PACKED_LENGTH ? NOT_PACKED : pack(text);
    Str string = word == NOT_PACKED ? unpacked(text) : new Str(word, length);
    string.original = text;
    return string;
  }

  /** For a short text, one plain loop is quicker than the JDK's encoder. */
  private static Str unpacked(String text) {
    byte[] bytes = new byte[text.length()];
    int units = 0;
    for (int at = 0; at < bytes.length; at++) {
      units |= text.charAt(at);
      bytes[at] = (byte) text.charAt(at);
    }
    return units < 256 ? new Str(bytes, bytes.length, false) : convert(text);
  }

  public static Str keeping(Meter meter, String text) {
    if (text.length() > MAX_KEPT_LENGTH) {
      return of(meter, text);
    }
    Str string = convertKeeping(text);
    meter.allocate(Cost.OBJECT + (long) string.byteCount() + text.length());
    return string;
  }

  private static long pack(String text) {
    long word = 0;
    for (int at = text.length() - 1; at >= 0; at--) {
      char unit = text.charAt(at);
      if (unit == 0 || unit > 0xFF) {
        return NOT_PACKED;
      }
      word = word << Byte.SIZE | unit;
    }
    return word;
  }

  /** An integer's decimal digits. */
  public static Str ofInteger(Meter meter, long value) {
    if (value < 0 || value >= PACKED_INTEGER_LIMIT) {
      return of(meter, Long.toString(value));
    }
    long word = 0;
    int count = 0;
    int rest = (int) value;
    do {
      word = word << Byte.SIZE | ('0' + rest % 10);
      rest /= 10;
      count++;
    } while (rest != 0);
    charge(meter, count);
    return new Str(word, count);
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

  /** Whether it starts with a digit or a sign. That rules out most keys as integers quickly. */
  public boolean startsLikeInteger() {
    return length != 0 && mayStartInteger(codePointAt(0));
  }

  public static boolean mayStartInteger(int codePoint) {
    return codePoint <= '9' && (codePoint >= '0' || codePoint == '-' || codePoint == '+');
  }

  public boolean hasIndex(long index) {
    return index >= 0 && index < length;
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

  /**
   * The first index of a code point from {@code from} on, or {@code to} if there is none before.
   */
  public int indexOf(int codePoint, int from, int to) {
    int index = from;
    if (bytes != null && !wide) {
      while (index < to && (bytes[index] & 0xFF) != codePoint) {
        index++;
      }
      return index;
    }
    while (index < to && codePointAt(index) != codePoint) {
      index++;
    }
    return index;
  }

  /**
   * The first index from {@code from} on whose code point a quoted string cannot hold as it is: a
   * double quote, a backslash, a control character or half a surrogate pair. It is the length if
   * there is none.
   */
  public int indexOfUnquotable(int from) {
    int index = from;
    if (bytes != null && !wide) {
      while (index < length && isQuotable(bytes[index] & 0xFF)) {
        index++;
      }
      return index;
    }
    while (index < length && isQuotable(codePointAt(index))) {
      index++;
    }
    return index;
  }

  private static boolean isQuotable(int codePoint) {
    return codePoint >= ' '
        && codePoint != '"'
        && codePoint != '\\'
        && (codePoint < Character.MIN_SURROGATE || codePoint > Character.MAX_SURROGATE);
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
    if (bytes == null) {
      charge(meter, count);
      return new Str((packed >>> (from * Byte.SIZE)) & ~(-1L << (count * Byte.SIZE)), count);
    }
    if (!wide && count <= MAX_PACKED_LENGTH) {
      long word = pack(bytes, from, to);
      if (word != NOT_PACKED) {
        charge(meter, count);
        return new Str(word, count);
      }
    }
    return copyOfRange(meter, from, to);
  }

  private Str copyOfRange(Meter meter, int from, int to) {
    int count = to - from;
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
    if (wide || targetWide) {
      copyWideTo(from, to, target, targetIndex, targetWide);
    } else if (bytes != null) {
      System.arraycopy(bytes, from, target, targetIndex, to - from);
    } else {
      long word = packed >>> (from * Byte.SIZE);
      for (int at = targetIndex; at < targetIndex + to - from; at++, word >>>= Byte.SIZE) {
        target[at] = (byte) word;
      }
    }
  }

  private void copyWideTo(int from, int to, byte[] target, int targetIndex, boolean targetWide) {
    if (bytes != null && wide == targetWide) {
      System.arraycopy(bytes, from * WIDE, target, targetIndex * WIDE, (to - from) * WIDE);
      return;
    }
    for (int index = from, at = targetIndex; index < to; index++, at++) {
      if (targetWide) {
        putWide(target, at, codePointAt(index));
      } else {
        target[at] = (byte) codePointAt(index);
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
      sharesBytes = true;
    } else {
      long spare = ownsTail ? Math.max(MIN_SPARE_ROOM, needed / 2) : 0;
      target = new byte[charge(meter, needed + spare)];
      copyTo(0, length, target, 0, resultWide);
    }
    right.copyTo(0, right.length, target, length, resultWide);
    Str result = new Str(target, length + right.length, resultWide);
    result.ownsTail = true;
    result.sharesBytes = target == bytes;
    return result;
  }

  /** Equality, charged for the length compared. */
  public boolean contentEquals(Meter meter, Str other) {
    if (bytes == null || other.bytes == null) {
      return packed == other.packed;
    }
    meter.scan(length == other.length ? length : 0);
    return sameBytes(bytes, other);
  }

  public boolean isPacked() {
    return bytes == null;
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
    return other instanceof Str text
        && packed == text.packed
        && (bytes == null || sameBytes(bytes, text));
  }

  @Override
  public int hashCode() {
    int known = hash;
    return known != 0 ? known : computeHash();
  }

  private int computeHash() {
    int result = bytes == null ? Hashing.ofLong(packed) : Hashing.ofBytes(bytes, byteCount());
    hash = result;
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
    if (original != null && to - from == length) {
      return original;
    }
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

  /** Declares that this is all that is left of what was allocated since the run held so much. */
  public void releaseAllElse(Meter meter, long heldBefore) {
    meter.releaseTo(heldBefore + Cost.OBJECT + (bytes == null ? 0 : bytes.length));
  }

  @Override
  public void report(Visitor visitor) {
    int unshared = bytes == null ? 0 : sharesBytes ? 0 : bytes.length;
    visitor.own(Cost.OBJECT + (long) unshared + (original == null ? 0 : length));
    if (bytes != null && sharesBytes) {
      visitor.shared(bytes, bytes.length);
    }
  }
}
