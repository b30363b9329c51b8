package dev.pbc.cli;

import static dev.pbc.cli.Pbc.piped;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.cli.script.LibraryHelp;
import dev.pbc.runtime.Languages;
import dev.pbc.runtime.lang.LanguageRuntime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplTest {
  @Test
  void echoesValuesAndKeepsVariablesAfterErrors() {
    Pbc.Result result =
        piped(
            "var x = 1\nfunc f(a) {\n  return a + x\n}\nnope\n)\n\nf(2)\n\"a\"\nexit\n9",
            "repl",
            "--lang=firic");
    assertEquals("3\n\"a\"\n", result.out());
    result.assertFailed(0, "<input 3>:1:1: error: cannot find 'nope' in scope\n    nope\n");
    result.assertFailed(0, "<input 4>:1:1: error");
  }

  @Test
  void isWhatPlainPbcStarts() {
    assertEquals("3\n", piped("1 +\n2").output());
    assertEquals("5\n", piped("$x + 1", "--lang", "miniphp", "--var=x=4").output());
  }

  @Test
  void suppliesALastSemicolonButNoEmptyStatement() {
    assertEquals("3\n", piped("1 + 2", "--lang=boomerang").output());
    String loop = piped("foreach ([1, 2] as $n)\n  echo $n;", "--lang=miniphp").output();
    assertTrue(loop.startsWith("12\n"), loop);
  }

  @Test
  void reportsAnEntryThatTheInputCutsShort() {
    piped("function f() {").assertFailed(0, "is still open");
  }

  @Test
  void limitsApplyToEachEntry() {
    Pbc.Result result =
        piped("var n = 0\nwhile true { n += 1 }\nn > 9", "--lang=firic", "--max-steps=999");
    result.assertFailed(0, "step limit");
    assertEquals("true\n", result.out());
  }

  @Test
  void aScriptReadsTheLineAfterItsEntry() {
    assertEquals("\"text\"\n2\n", piped("input <- (\"\",);\ntext\n2", "--lang=boomerang").output());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      primi         | help          | round_to
      primi         | help round_to | round_to(n, places, mode?): Rounds
      primi         | help(push)    | a.push(v), a.pop(): Append
      primi         | help len      | there is no function 'len'; write x.length()
      primi-classic | help          | .replace
      firic         | help insert   | Puts v at index at
      boomerang     | help len;     | The elements of a list
      miniphp       | help substr   | substr(string, offset, length?): as in PHP
      """)
  void helpListsAndExplainsTheLibrary(String language, String entry, String part) {
    String answer = Pbc.piped(entry, "repl", "--lang", language).output();
    assertTrue(answer.contains(part), answer);
  }

  @Test
  void everyBuiltinIsExplained() {
    for (String id : Languages.IDS) {
      LanguageRuntime language = Languages.byId(id);
      LibraryHelp help = new LibraryHelp(language);
      assertEquals(
          List.of(),
          language.builtinNames().stream().filter(name -> help.explain(name).isEmpty()).toList(),
          id);
    }
  }

  @Test
  void exitMayBeWrittenAsAStatementUnlessItIsDefined() {
    assertEquals("", Pbc.piped("exit;\necho 1;", "repl", "--lang=miniphp").output());
    assertEquals("1\n1\n", Pbc.piped("help = 1\nhelp\nexit()\n2", "repl").output());
  }
}
