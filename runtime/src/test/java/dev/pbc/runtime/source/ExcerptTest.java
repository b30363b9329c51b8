package dev.pbc.runtime.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ExcerptTest {
  @Test
  void theCaretLinesUp() {
    assertEquals(new Excerpt("\ta\tb", "\t \t^"), Excerpt.of("\ta\tb", 4));
    assertEquals("      ^", Excerpt.of("日本😀x", 4).caret());
    assertEquals(" ^", Excerpt.of("e\u0301x", 3).caret());
    assertEquals("  ^", Excerpt.of("ab", 99).caret());
  }

  @Test
  void controlCharactersNeverReachTheTerminal() {
    assertEquals(new Excerpt("␛[2J�x", "     ^"), Excerpt.of("\033[2J" + (char) 0x202E + "x", 6));
  }

  @Test
  void aLongLineIsCutAroundTheColumn() {
    Excerpt excerpt = Excerpt.of("a".repeat(5_000) + "X" + "b".repeat(5_000), 5_001);
    assertTrue(excerpt.line().matches("\\.{3}a{60}Xb{59}\\.{3}"));
    assertEquals(excerpt.line().indexOf('X'), excerpt.caret().indexOf('^'));
  }
}
