package dev.pbc.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.lib.LibraryQuery.Declaration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/**
 * The tables of {@code docs/library.md} come from the declarations. A failure shows the rows to
 * paste.
 */
class LibraryPageTest {
  private static final Map<String, String> INITIALS =
      Map.of("primi", "P", "firic", "F", "boomerang", "B", "miniphp", "M");

  static List<String> rows() {
    Map<Declaration, String> offeredBy = new LinkedHashMap<>();
    for (String id : Languages.IDS) {
      for (Declaration function : Objects.requireNonNull(Languages.byId(id)).standardFunctions()) {
        offeredBy.merge(function, INITIALS.get(id), (others, one) -> others + " " + one);
      }
    }
    return offeredBy.entrySet().stream().map(it -> row(it.getKey(), it.getValue())).toList();
  }

  private static String row(Declaration function, String languages) {
    return "| `"
        + String.join("`, `", function.usages())
        + "` | "
        + function.summary()
        + " | "
        + languages
        + " |";
  }

  @Test
  void thePageHasARowForEachFunctionAndNoOther() throws IOException {
    List<String> written =
        Files.readAllLines(Path.of("../docs/library.md")).stream()
            .filter(line -> line.matches("\\| `.* \\| [PFBM ]+ \\|"))
            .sorted()
            .toList();
    assertEquals(String.join("\n", rows().stream().sorted().toList()), String.join("\n", written));
  }
}
