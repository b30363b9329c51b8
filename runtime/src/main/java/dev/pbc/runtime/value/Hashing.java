package dev.pbc.runtime.value;

/**
 * Hash codes under a seed that differs in each process, so that nobody can prepare colliding keys.
 * Tables keep insertion order and probes are not charged, so a script cannot observe the seed.
 */
final class Hashing {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;
  private static final long SEED = mix(System.nanoTime(), System.currentTimeMillis());

  private Hashing() {}

  /** Each step can be undone, so different ints have different hash codes. */
  static int ofInt(int value) {
    int mixed = (value ^ (int) SEED) * 0x9E3779B1;
    mixed = ((mixed ^ mixed >>> 15) + (int) (SEED >> 32)) * 0x85EBCA6B;
    return mixed ^ mixed >>> 16;
  }

  static int ofLong(long value) {
    return finish(mix(SEED, value));
  }

  static int ofBytes(byte[] bytes, int count) {
    long state = SEED + count;
    int at = 0;
    for (; count - at > Long.BYTES; at += Long.BYTES) {
      state = mix(state, word(bytes, at, at + Long.BYTES));
    }
    return finish(mix(state, word(bytes, at, count)));
  }

  private static long word(byte[] bytes, int from, int to) {
    long word = 0;
    for (int at = from; at < to; at++) {
      word = word << Byte.SIZE | (bytes[at] & 0xFF);
    }
    return word;
  }

  /** Uses both halves of the product. With the low half alone, some inputs would always collide. */
  private static long mix(long state, long word) {
    long input = state ^ word;
    return (input * MULTIPLIER) ^ Math.multiplyHigh(input, MULTIPLIER);
  }

  private static int finish(long state) {
    return (int) ((state * MULTIPLIER) >>> 32);
  }
}
