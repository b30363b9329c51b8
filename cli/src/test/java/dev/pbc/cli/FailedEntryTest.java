package dev.pbc.cli;

import static dev.pbc.cli.Pbc.piped;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a tilde is a line break. Any line that ran as an entry would show. */
class FailedEntryTest {
  @Test
  void aStrayElseGetsAHintAndItsBranchIsNotRun() {
    Pbc.Result result = piped("if (9 > 1) {\nprint(\"big\")\n}\nelse {\nprint(\"small\")\n}\n7");
    assertEquals("big\n7\n", result.out());
    result.assertFailed(0, "write '} else' on one line");
    result.assertFailed(0, "note: the entry that failed goes on to its closing }");
    piped("else: 1;", "--lang=boomerang").assertFailed(0, "the last arm of a 'when'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          primi         | function f() {~x = = 1~~if (true) {~1~}~2~exit~}
          primi         | if (1 1) {~1~} else {~2~}
          primi         | x = [1 1,~2~]
          primi         | x = = "a~1~b"
          primi         | else {~"}"~r"}"~// }~'~}~'~1~}
          primi         | else {~print(1~2~}
          primi         | x = = "{" + r"[(" // {
          primi         | print(1]
          primi         | print(1 1}
          primi         | }
          primi         | else
          primi         | if (1 1)
          primi         | if (1 1)~{~1~}
          primi         | x = 1 1 +~  2
          primi-classic | else {~x = /}/~echo 1~y = (4) / 2~}
          primi-classic | else {~y = x++ / 2~echo 1~}
          primi-classic | x = = /[{(]/
          primi-classic | x = = /a~1~/
          firic         | func f(a b) {~-- }~"}"~1~}
          firic         | elseif true {~1~}
          firic         | print("a)
          firic         | x = "a {
          firic         | if x == "a {~1~}
          firic         | while true {~print("a)~1~}
          boomerang     | x = (1 1,~# )~")"~2~);
          boomerang     | f = func a b:~1;
          boomerang     | when 1 1:~is 1:~2~else:~3;
          boomerang     | when 1 1: is 1: 2;
          boomerang     | 1 1
          miniphp       | else {~echo "{$a['}']} $b }";~/* }~*/ # }~echo 1;~}
          miniphp       | else~{~echo 1;~}
          miniphp       | else~  echo 1;
          miniphp       | function f($a $b)~{~echo 1;~}
          miniphp       | class A {~oops~function f() {~echo 1;~}~}
          miniphp       | echo 1 1; /*~echo 1;~*/
          miniphp       | echo 1 1, "$a~echo 1;~";
          miniphp       | echo "$a['k'] {";
          miniphp       | if (true) {~echo "{$a +} }";~echo 1;~}
          """)
  void theRestOfAnEntryIsSkippedAndNoMore(String language, String entry) {
    Pbc.Result result = piped(entry.replace('~', '\n') + "\n7", "--lang", language);
    assertEquals("7\n", result.out(), result.err());
    result.assertFailed(0, "<input 1>:");
    assertFalse(result.err().contains("<input 2>"), result.err());
  }

  @Test
  void errorsThatEndTheParseDoNotEndTheEntry() {
    String deep = "[".repeat(1_100) + "\n1\n" + "]".repeat(1_100);
    assertEquals("7\n", piped(deep + "\n7").out());
    assertEquals("7\n", piped("if (true) {" + " x = = 1;".repeat(60) + "\n1\n}\n7").out());
  }

  @Test
  void theInputMayEndInsideAFailedEntry() {
    Pbc.Result result = piped("else {\n1");
    assertEquals("", result.out());
    result.assertFailed(0, "none of it is run");
  }
}
