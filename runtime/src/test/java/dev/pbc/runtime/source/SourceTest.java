package dev.pbc.runtime.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class SourceTest {
  @Test
  void lineEndingsAndByteOrderMarkAreNormalized() {
    Source source = new Source("s", "\uFEFFa\r\nb\r\rc\n");
    assertEquals("a\nb\n\nc\n", source.text());
    assertEquals("c", source.lineText(4));
    assertEquals("", source.lineText(0));
    assertEquals("", source.lineText(6));
  }

  @Test
  void columnsCountCodePoints() {
    Source source = new Source("s", "😀\n😀a😀b\n");
    assertEquals("s:1:2", source.position(2).toString());
    assertEquals("s:2:1", source.position(3).toString());
    assertEquals("s:2:4", source.position(8).toString());
    assertEquals("s:3:1", source.position(10).toString());
    assertEquals("s:1:1", new Source("s", "").position(0).toString());
    assertEquals("s", Position.unknown("s").toString());
  }

  @Test
  void codeStartsAfterAShebang() {
    assertEquals(4, new Source("s", "\uFEFF#!sh\r\nx").codeStart());
    assertEquals(4, new Source("s", "#!sh").codeStart());
    assertEquals(0, new Source("s", " #!sh").codeStart());
  }

  @Test
  void sizeIsLimited() {
    String largest = " ".repeat(Source.MAX_LENGTH);
    assertEquals(Source.MAX_LENGTH + 1, new Source("s", largest).column(Source.MAX_LENGTH));
    CompileError error = assertThrows(CompileError.class, () -> new Source("s", largest + " "));
    assertTrue(error.first().message().startsWith("source is too large"));
  }
}
