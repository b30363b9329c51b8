package dev.pbc.runtime.lib.text;

import dev.pbc.runtime.meter.Meter;

/** The price of walking over text. */
final class Work {
  /** A scan of unknown length is charged in parts of this size, so that a limit can stop it. */
  static final int INSTALMENT = 4_096;

  /** Looking at one code point takes about as long as copying this many bytes. */
  private static final int BYTES_PER_VISIT = 8;

  private Work() {}

  static void visit(Meter meter, long codePoints) {
    meter.scan(codePoints * BYTES_PER_VISIT);
  }

  /** Charges for the visits so far if they make up an instalment. Returns those left unpaid. */
  static long payInstalment(Meter meter, long unpaid) {
    if (unpaid < INSTALMENT) {
      return unpaid;
    }
    visit(meter, unpaid);
    return 0;
  }
}
