package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import java.util.Objects;

/** Builds a {@link Str}, charging for its buffer before each time that it grows. */
public final class StrBuilder {
  private static final byte[] NO_BYTES = {};
  private static final int MIN_GROWTH = 32;

  private final Meter meter;
  private byte[] bytes = NO_BYTES;
  private int length;
  private boolean wide;

  /** Whether a string has been built on the present buffer. */
  private boolean isBuilt;

  private final long heldBefore;

  public StrBuilder(Meter meter) {
    this.meter = meter;
    heldBefore = meter.mark();
  }

  /**
   * Declares that all that has been allocated since it was created is garbage, but for its text.
   */
  public void releaseTheRest() {
    meter.releaseTo(heldBefore + bytes.length);
  }

  /** The number of code points so far. */
  public int length() {
    return length;
  }

  /** The room is charged now, so that a huge result fails before any work is done. */
  public StrBuilder reserve(long count) {
    return reserve(count, wide);
  }

  private StrBuilder reserve(long count, boolean needsWide) {
    if (wide || needsWide || count > bytes.length - length) {
      reserveSlowly(count, wide || needsWide);
    }
    return this;
  }

  private void reserveSlowly(long count, boolean nowWide) {
    long needed = Str.byteCount(length + Math.min(count, Integer.MAX_VALUE), nowWide);
    if (needed <= bytes.length && nowWide == wide) {
      return;
    }
    long capacity = Math.max(needed, bytes.length + Math.max(MIN_GROWTH, bytes.length / 2L));
    byte[] grown = new byte[meter.allocateArray(capacity, 1)];
    if (nowWide == wide) {
      System.arraycopy(bytes, 0, grown, 0, (int) Str.byteCount(length, wide));
    } else {
      for (int index = 0; index < length; index++) {
        Str.putWide(grown, index, bytes[index] & 0xFF);
      }
    }
    meter.release(isBuilt ? 0 : bytes.length);
    isBuilt = false;
    bytes = grown;
    wide = nowWide;
  }

  public StrBuilder appendCodePoint(int codePoint) {
    reserve(1, codePoint >= 256);
    if (wide) {
      Str.putWide(bytes, length, codePoint);
    } else {
      bytes[length] = (byte) codePoint;
    }
    length++;
    return this;
  }

  public StrBuilder append(Str text) {
    return append(text, 0, text.length());
  }

  public StrBuilder append(Str text, int from, int to) {
    Objects.checkFromToIndex(from, to, text.length());
    reserve(to - from, !text.isLatin1() && text.needsWide(from, to));
    text.copyTo(from, to, bytes, length, wide);
    length += to - from;
    return this;
  }

  public StrBuilder append(String text) {
    reserve(text.length());
    for (int at = 0; at < text.length(); ) {
      int codePoint = text.codePointAt(at);
      appendCodePoint(codePoint);
      at += Character.charCount(codePoint);
    }
    return this;
  }

  /** The text so far. It may share the buffer, because later appends only write after it. */
  public Str build() {
    meter.allocate(Cost.OBJECT);
    isBuilt = true;
    return Str.ofBytes(bytes, length, wide);
  }
}
