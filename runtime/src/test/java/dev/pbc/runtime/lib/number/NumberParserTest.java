package dev.pbc.runtime.lib.number;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.value.LibraryRun;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NumberParserTest {
  private static final Run RUN = LibraryRun.unlimited(NumberMode.BINARY);

  @Test
  void integerLiteralsOverflowIntoDoubles() {
    assertEquals(7L, NumberParser.literal("007", NumberMode.BINARY));
    assertEquals(Long.MAX_VALUE, NumberParser.literal("9223372036854775807", NumberMode.BINARY));
    assertEquals(0x1p63, NumberParser.literal("9223372036854775808", NumberMode.BINARY));
    assertEquals(Long.MIN_VALUE, NumberParser.literal("-9223372036854775808", NumberMode.BINARY));
    assertEquals(-0x1p63, NumberParser.literal("-9223372036854775809", NumberMode.BINARY));
    assertEquals(31L, NumberParser.literal("1F", 16, NumberMode.BINARY));
    assertEquals(0x1p64, NumberParser.literal("FFFFFFFFFFFFFFFF", 16, NumberMode.BINARY));
  }

  @Test
  void prefixes() {
    assertEquals(12L, NumberParser.prefix(RUN, Str.of(" \n+12abc")));
    assertEquals(1000.0, NumberParser.prefix(RUN, Str.of("1e3x")));
    assertEquals(1L, NumberParser.prefix(RUN, Str.of("1e+")));
    assertEquals(5.0, NumberParser.prefix(RUN, Str.of("5.d")));
    assertEquals(-0.5, NumberParser.prefix(RUN, Str.of("-.5")));
    for (String text : List.of("", " ", "-", ".", "-.e1", "e1", "NaN", "٣")) {
      assertNull(NumberParser.prefix(RUN, Str.of(text)), text);
    }
  }

  @Test
  void wholeTexts() {
    assertEquals(1.0, NumberParser.numeric(RUN, Str.of(" 1. ")));
    assertEquals(-1.5, NumberParser.plain(RUN, Str.of("-01.5")));
    assertEquals(Long.MIN_VALUE, NumberParser.canonicalInteger("-9223372036854775808"));
    assertEquals(0L, NumberParser.canonicalInteger("0"));
    for (String text : List.of("", "0x1", "1_0", "1 1", "1f")) {
      assertNull(NumberParser.numeric(RUN, Str.of(text)), text);
    }
    for (String text : List.of("", "-", "1.", ".5", "+1", "1e3")) {
      assertNull(NumberParser.plain(RUN, Str.of(text)), text);
    }
    for (String text : List.of("", "05", "-0", "+5", "5.0", "9223372036854775808")) {
      assertNull(NumberParser.canonicalInteger(text), text);
    }
  }

  @Test
  void hugeTexts() {
    String zeros = "0".repeat(1_000_000);
    assertEquals(1L, NumberParser.numeric(RUN, Str.of(zeros + "1")));
    assertEquals(Double.POSITIVE_INFINITY, NumberParser.numeric(RUN, Str.of("1" + zeros)));
    assertEquals(1.5, NumberParser.numeric(RUN, Str.of("1.5" + zeros + "1")));
    assertEquals(0.0, NumberParser.numeric(RUN, Str.of("1e-1" + zeros)));
  }

  @Test
  void shortFractionsAreReadAsJavaReadsThem() {
    Run decimals = LibraryRun.unlimited(NumberMode.DECIMAL);
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 50_000; round++) {
      BigDecimal exact =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), 1 + random.nextInt(16));
      String text = exact.toPlainString();
      assertEquals(Double.parseDouble(text), NumberParser.literal(RUN, text), text);
      assertEquals(exact, NumberParser.literal(decimals, text), text);
    }
    assertEquals(-0.0, NumberParser.literal(RUN, "-0.00"));
  }
}
