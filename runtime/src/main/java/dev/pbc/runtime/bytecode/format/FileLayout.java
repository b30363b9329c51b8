package dev.pbc.runtime.bytecode.format;

import dev.pbc.runtime.bytecode.Program;
import java.util.zip.CRC32;

/** The numbers that the reader and the writer must agree on. */
final class FileLayout {
  /** A byte that cannot start UTF-8 text, followed by "PBC". */
  static final int MAGIC = 0x89_50_42_43;

  static final int LATEST_VERSION = Program.SECOND_VERSION;

  // The header's fields, all big-endian.
  static final int VERSION_OFFSET = 4;
  static final int LENGTH_OFFSET = 6;
  static final int CHECKSUM_OFFSET = 10;
  static final int HEADER_LENGTH = 14;

  // The tags of constants.
  static final int INTEGER = 0;
  static final int FLOAT = 1;
  static final int STRING = 2;
  static final int PATTERN = 3;
  static final int DECIMAL = 4;

  /** Set in an opcode's byte if a position follows the operands. */
  static final int HAS_POSITION = 0x80;

  private FileLayout() {}

  /** The checksum of all that follows the header. */
  static int checksum(byte[] file) {
    CRC32 crc = new CRC32();
    crc.update(file, HEADER_LENGTH, file.length - HEADER_LENGTH);
    return (int) crc.getValue();
  }

  /** Maps 0, -1, 1, -2 ... to 0, 1, 2, 3 ..., so that numbers near zero are short. */
  static long zigzag(long value) {
    return value << 1 ^ value >> 63;
  }

  static long unzigzag(long value) {
    return value >>> 1 ^ -(value & 1);
  }
}
