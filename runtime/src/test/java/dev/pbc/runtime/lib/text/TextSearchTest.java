package dev.pbc.runtime.lib.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class TextSearchTest {
  private final Meter meter = new Meter(Budget.NONE);

  @Property(seed = "1")
  void agreesWithJavaStrings(
      @ForAll @StringLength(max = 12) @Chars({'a', 'b', 'ж'}) String text,
      @ForAll @StringLength(min = 1, max = 3) @Chars({'a', 'b', 'ж'}) String needle,
      @ForAll @StringLength(max = 2) @Chars({'a', 'ж'}) String other) {
    Str t = Str.of(text);
    Str n = Str.of(needle);
    assertEquals(text.indexOf(needle, 1), TextSearch.indexOf(meter, t, n, 1));
    assertEquals(text.lastIndexOf(needle), TextSearch.lastIndexOf(meter, t, n));
    assertEquals(text.startsWith(needle), TextSearch.startsWith(meter, t, n));
    assertEquals(text.endsWith(needle), TextSearch.endsWith(meter, t, n));
    assertEquals(Integer.signum(text.compareTo(needle)), TextSearch.compare(meter, t, n));
    assertEquals(
        Str.of(text.replace(needle, other)), TextSearch.replace(meter, t, n, Str.of(other)));

    String[] expected = text.split(needle, -1);
    Table pieces = TextSearch.split(meter, t, n);
    assertEquals(expected.length - 1, TextSearch.count(meter, t, n));
    assertEquals(
        Arrays.stream(expected).map(Str::of).toList(),
        IntStream.range(0, pieces.size()).mapToObj(pieces::valueAt).toList());
  }

  @Test
  void positionsAndOrderGoByCodePoint() {
    assertEquals(2, TextSearch.indexOf(meter, Str.of("😀😀a"), Str.of("a"), 0));
    assertEquals(1, TextSearch.compare(meter, Str.of("😀"), Str.of("\uFFFD")));
  }

  @Test
  void anEmptyNeedleIsEverywhereButReplacesNothing() {
    Str text = Str.of("abc");
    assertEquals(3, TextSearch.indexOf(meter, text, Str.EMPTY, 3));
    assertEquals(3, TextSearch.lastIndexOf(meter, text, Str.EMPTY));
    assertSame(text, TextSearch.replace(meter, text, Str.EMPTY, text));
  }

  @Test
  void theLastOfLimitedPiecesHoldsTheRest() {
    assertEquals(
        Str.of("b,c"), TextSearch.split(meter, Str.of("a,b,c"), Str.of(","), 2).valueAt(1));
  }
}
