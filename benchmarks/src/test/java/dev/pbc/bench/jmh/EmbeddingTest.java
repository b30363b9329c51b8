package dev.pbc.bench.jmh;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddingTest {
  @ParameterizedTest
  @ValueSource(strings = {"pbc", "luaj", "luaj-bare", "rhino", "nashorn", "jexl"})
  void everyEngineGivesTheSameAnswers(String engine) throws Exception {
    assertEquals(105.0, Embedding.checked(engine).evaluate(15, 8, "gold"));
  }
}
