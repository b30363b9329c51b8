package dev.pbc.runtime.bytecode.format;

import static dev.pbc.runtime.bytecode.verify.InvalidProgramException.damaged;

import dev.pbc.runtime.bytecode.verify.InvalidProgramException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads what an {@link Encoder} wrote, and refuses anything else. */
final class Decoder {
  private final byte[] bytes;
  private final List<String> texts = new ArrayList<>();
  private int offset;

  Decoder(byte[] bytes, int offset) {
    this.bytes = bytes;
    this.offset = offset;
  }

  InvalidProgramException fault(String what) {
    return damaged(what + " before byte " + offset);
  }

  void expectEnd() {
    if (offset != bytes.length) {
      throw damaged("stray bytes from byte " + offset + " on");
    }
  }

  int getByte() {
    if (offset == bytes.length) {
      throw fault("an unfinished item");
    }
    return bytes[offset++] & 0xFF;
  }

  /** Reads a byte that must be less than {@code choices}. */
  int getChoice(int choices) {
    int choice = getByte();
    if (choice >= choices) {
      throw fault("an unknown tag " + choice);
    }
    return choice;
  }

  boolean getFlag() {
    return getChoice(2) == 1;
  }

  double getDouble() {
    long bits = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      bits = bits << 8 | getByte();
    }
    return Double.longBitsToDouble(bits);
  }

  long getUnsigned() {
    int first = getByte();
    return first < 0x80 ? first : getLongUnsigned(first);
  }

  private long getLongUnsigned(int first) {
    long value = first & 0x7F;
    for (int shift = 7; ; shift += 7) {
      int next = getByte();
      if (next == 0 || (shift == 63 && next > 1)) {
        throw fault("an overlong number");
      }
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
  }

  long getSigned() {
    return FileLayout.unzigzag(getUnsigned());
  }

  int getIndex() {
    return within(getUnsigned(), 0);
  }

  /** Narrows a number to an int that is at least {@code least}. */
  int within(long value, int least) {
    if (value < least || value > Integer.MAX_VALUE) {
      throw fault("a number out of range");
    }
    return (int) value;
  }

  /**
   * Reads the number of items that follow. Each item takes at least one byte, so a count beyond the
   * rest of the file is refused. That makes it safe to allocate by.
   */
  int getCount() {
    return backed(getUnsigned());
  }

  private int backed(long count) {
    if (count < 0 || count > bytes.length - offset) {
      throw fault("a length of " + Long.toUnsignedString(count) + " that exceeds the file");
    }
    return (int) count;
  }

  String getText() {
    long head = getUnsigned();
    long number = head >>> 1;
    if ((head & 1) == 0) {
      String text = spelling(backed(number));
      texts.add(text);
      return text;
    }
    if (number >= texts.size()) {
      throw fault("a reference to an unknown text");
    }
    return texts.get((int) number);
  }

  private String spelling(int size) {
    int start = offset;
    int end = start + size;
    while (offset < end && bytes[offset] >= 0) {
      offset++;
    }
    String ascii = new String(bytes, start, offset - start, StandardCharsets.ISO_8859_1);
    if (offset == end) {
      return ascii;
    }
    StringBuilder text = new StringBuilder(ascii);
    while (offset < end) {
      text.appendCodePoint(codePoint(end));
    }
    return text.toString();
  }

  private int codePoint(int end) {
    int first = getByte();
    if (first < 0x80) {
      return first;
    }
    int trailing = Integer.numberOfLeadingZeros(~first << 24) - 1;
    boolean wellFormed = trailing >= 1 && trailing <= 3 && trailing <= end - offset;
    int codePoint = first & 0x3F >> trailing;
    for (int i = 0; wellFormed && i < trailing; i++) {
      int next = getByte();
      wellFormed = (next & 0xC0) == 0x80;
      codePoint = codePoint << 6 | (next & 0x3F);
    }
    if (!wellFormed
        || codePoint > Character.MAX_CODE_POINT
        || Encoder.trailingBytes(codePoint) != trailing) {
      throw fault("a text that is not UTF-8");
    }
    return codePoint;
  }
}
