package dev.pbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A misspelt name of any kind gets a guess at what was meant. */
class HintsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PRIMI         | [].psh(1)                                   | '.push(...)' on a value of type array
          PRIMI         | reverse([])                                 | '.reverse(...)' on a value of type array or string
          PRIMI         | posh = 1; psh                               | 'posh'
          PRIMI_CLASSIC | [].cuont()                                  | 'count'
          FIRIC         | [].revers()                                 | 'reverse'
          BOOMERANG     | prnt <- ();                                 | 'print'
          MINIPHP       | function getName() {} getNme()              | 'getName'
          MINIPHP       | class A { function size() {} } new A->sise() | 'size'
          MINIPHP       | class A { public $name; } new A->nme        | 'name'
          MINIPHP       | class Apple {} new Aple                     | 'Apple'
          MINIPHP       | new Exeption                                | 'Exception'
          MINIPHP       | PHP_EOLL                                    | 'PHP_EOL'
          """,
      quoteCharacter = '`')
  void suggestsTheNearestName(Language language, String source, String meant) {
    Context context = Script.compile(language, "typo", source).newContext();
    EvaluationException failure = assertThrows(EvaluationException.class, context::run);
    assertEquals("did you mean " + meant + "?", failure.hint().orElseThrow());
  }
}
