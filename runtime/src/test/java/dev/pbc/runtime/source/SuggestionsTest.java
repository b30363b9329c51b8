package dev.pbc.runtime.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SuggestionsTest {
  private static final List<String> NAMES = List.of("print", "total", "length", "x", "cat", "bat");

  @Test
  void findsTheNearestName() {
    assertEquals("did you mean 'print'?", Suggestions.didYouMean("pirnt", NAMES));
    assertEquals("total", Suggestions.nearest("totl", NAMES));
    assertEquals("length", Suggestions.nearest("LENGTH", NAMES));
    assertEquals("bat", Suggestions.nearest("cbat", NAMES));
    assertEquals(null, Suggestions.nearest("hat", NAMES));
  }

  @Test
  void offersNothingFarFetched() {
    assertNull(Suggestions.nearest("y", NAMES));
    assertNull(Suggestions.nearest("print", NAMES));
    assertNull(Suggestions.didYouMean("discount", NAMES));
  }

  @Test
  void givesUpOnEndlessCandidates() {
    assertNull(Suggestions.nearest("name", () -> Stream.generate(() -> "xxxx").iterator()));
  }
}
