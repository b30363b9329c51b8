package dev.pbc.runtime.lib.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.runtime.lib.text.TextEdit.Side;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import org.junit.jupiter.api.Test;

class TextEditTest {
  private final Meter meter = new Meter(Budget.NONE);

  @Test
  void reverseAndRepeat() {
    assertText("b😀a", TextEdit.reverse(meter, Str.of("a😀b")));
    assertText("aж".repeat(37), TextEdit.repeat(meter, Str.of("aж"), 37));
    assertText("", TextEdit.repeat(meter, Str.EMPTY, Long.MAX_VALUE));
    assertText("", TextEdit.repeat(meter, Str.of("a"), 0));
  }

  @Test
  void paddingIsCutOnEachSide() {
    assertText("xyaxyx", TextEdit.pad(meter, Str.of("a"), 6, Str.of("xy"), Side.BOTH));
    assertText("xa", TextEdit.pad(meter, Str.of("a"), 2, Str.of("xж"), Side.LEFT));
    assertText("a", TextEdit.pad(meter, Str.of("a"), Long.MIN_VALUE, Str.of(" "), Side.RIGHT));
  }

  @Test
  void settingACodePoint() {
    assertText("abc", TextEdit.withCodePoint(meter, Str.of("a😀c"), 1, 'b'));
    assertText("a  ж", TextEdit.withCodePoint(meter, Str.of("a"), 3, 'ж'));
  }

  @Test
  void trimmingKnowsRanges() {
    assertText("x.", TextEdit.trim(meter, Str.of("abx.c"), Str.of("a..c"), Side.BOTH));
    assertText("b.", TextEdit.trim(meter, Str.of("c.b."), Str.of("c..a"), Side.LEFT));
    assertText("", TextEdit.trim(meter, Str.of("  "), Str.of(" "), Side.RIGHT));
  }

  @Test
  void caseMappingKnowsUnicode() {
    assertText("STRASSE IŸ", TextEdit.upperCase(meter, Str.of("straße iÿ")));
    assertText("iÿж", TextEdit.lowerCase(meter, Str.of("IŸЖ")));
    assertText("Élan vital", TextEdit.upperCaseFirst(meter, Str.of("élan vital")));
    assertText("", TextEdit.upperCaseFirst(meter, Str.EMPTY));
  }

  @Test
  void placeholdersAreFoundAmongLiteralBraces() {
    Str format = Str.of("{{}} {02}{x} {1{0} {99999999999999999999}{7");
    Placeholders placeholders = new Placeholders(meter, format);
    StrBuilder out = new StrBuilder(meter);
    while (placeholders.next()) {
      placeholders.appendLiteral(out);
      out.append(placeholders.isNumbered() ? "<" + placeholders.number() + ">" : "<>");
    }
    assertText(
        "{<>} <2>{x} {1<0> <" + Long.MAX_VALUE + ">{7", placeholders.appendLiteral(out).build());
  }

  private static void assertText(String expected, Str actual) {
    assertEquals(Str.of(expected), actual);
  }
}
