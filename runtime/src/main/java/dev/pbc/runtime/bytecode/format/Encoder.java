package dev.pbc.runtime.bytecode.format;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Writes the numbers and texts of which a file's body is made. */
final class Encoder {
  private final Map<String, Integer> textNumbers = new HashMap<>();
  private byte[] bytes = new byte[1024];
  private int length;

  void putByte(int value) {
    if (length == bytes.length) {
      bytes = Arrays.copyOf(bytes, length * 2);
    }
    bytes[length++] = (byte) value;
  }

  void putFlag(boolean value) {
    putByte(value ? 1 : 0);
  }

  /** Eight bytes, the highest first. */
  void putDouble(double value) {
    long bits = Double.doubleToLongBits(value);
    for (int shift = 56; shift >= 0; shift -= 8) {
      putByte((int) (bits >> shift));
    }
  }

  /** Writes seven bits in each byte, the lowest first. The top bit says that more bytes follow. */
  void putUnsigned(long value) {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      putByte((int) rest | 0x80);
    }
    putByte((int) rest);
  }

  void putSigned(long value) {
    putUnsigned(FileLayout.zigzag(value));
  }

  /** Writes a text in full the first time, and after that only its number. */
  void putText(String text) {
    Integer number = textNumbers.putIfAbsent(text, textNumbers.size());
    if (number != null) {
      putUnsigned((long) number << 1 | 1);
      return;
    }
    long size = 0;
    for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
      size += 1 + trailingBytes(text.codePointAt(at));
    }
    putUnsigned(size << 1);
    for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
      putCodePoint(text.codePointAt(at));
    }
  }

  /** Writes UTF-8. Java's own encoder is not used, because it would replace a lone surrogate. */
  private void putCodePoint(int codePoint) {
    int trailing = trailingBytes(codePoint);
    int leadingOnes = trailing == 0 ? 0 : 0xFF80 >> trailing;
    putByte(leadingOnes | codePoint >> (6 * trailing));
    while (trailing-- > 0) {
      putByte(0x80 | (codePoint >> (6 * trailing) & 0x3F));
    }
  }

  static int trailingBytes(int codePoint) {
    return codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
  }

  /** Returns what has been written, after {@code room} empty bytes for the header. */
  byte[] toBytes(int room) {
    byte[] file = new byte[room + length];
    System.arraycopy(bytes, 0, file, room, length);
    return file;
  }
}
