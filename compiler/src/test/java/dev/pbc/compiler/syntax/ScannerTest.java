package dev.pbc.compiler.syntax;

import static dev.pbc.compiler.syntax.ToyParser.refusal;
import static dev.pbc.compiler.syntax.ToyParser.tree;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ScannerTest {
  @Test
  void symbolsTakeTheLongestMatch() {
    assertEquals("(<= (* (** a b) c) d)", tree("a**b*c<=d"));
  }

  @Test
  void onlyAWholeWordIsAKeyword() {
    assertEquals("(or order iffy)", tree("order OR iffy"));
  }

  @Test
  void aStringIsNeverASymbol() {
    assertEquals("(list ']' '(')", tree("[']', '(']"));
  }

  @Test
  void commentsAndAShebangAreSkippedButTheirLineBreaksCount() {
    assertEquals("a; b; c", tree("#!/bin/toy\na // one\nb /* two\n */ c"));
    assertEquals(2, refusal("#!/bin/toy\n@").first().position().line());
  }

  @Test
  void stringsDecodeTheirEscapes() {
    assertEquals("'a\"b\nc'", tree("\"a\\\"b\nc\""));
    assertEquals("toy:1:3: error: invalid escape", refusal("'a\\qb'").getMessage());
  }

  @Test
  void whatIsUnterminatedIsReportedAtItsStart() {
    assertEquals("toy:1:5: error: unterminated string", refusal("x = \"a\nb").getMessage());
    assertEquals("toy:1:1: error: unterminated string", refusal("\"a\\").getMessage());
    assertEquals("toy:1:3: error: unterminated comment", refusal("x /* a\n").getMessage());
    assertEquals("toy:1:1: error: unterminated regex", refusal("/a\\/").getMessage());
  }

  @Test
  void pastedCharactersAreNamed() {
    assertEquals("unexpected character U+201C (typographic quote)", message("x = “a”"));
    assertEquals("unexpected character U+00A0 (no-break space)", message("x\u00A0= 1"));
    assertEquals("unexpected character U+200B (zero-width space)", message("x\u200B"));
    assertEquals("unexpected character U+001B (control character)", message("\033[2J"));
    assertEquals("unexpected character '😀' (U+1F600)", message("😀"));
    assertEquals("unexpected character '@'", message("1 + @"));
    assertEquals(
        "close it with \"; U+201D (typographic quote) does not close it",
        refusal("\"a”").first().hint());
  }

  @Test
  void theParserDecidesWhatASlashIs() {
    assertEquals("(/ (/ a <\"\\/(>) b)", tree("a / /\"\\/(/ / b"));
  }

  @Test
  void templatesHoldExpressionsAndFurtherTemplates() {
    assertEquals("(join ' a' (+ 1 (join 'b ' c)) '\" ')", tree("` a${1 + `b ${c}`}\" `"));
  }

  private static String message(String text) {
    return refusal(text).first().message();
  }
}
