package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.cli.command.Commands;
import dev.pbc.cli.io.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "run                              | no script",
        "--json                           | no script",
        "compile                          | missing required parameter",
        "compiel a.fi                     | did you mean 'compile'?",
        "--lang firic run a.fi            | must come before its options",
        "run --jsno a.fi                  | did you mean '--json'?",
        "run --lang lua a.fi              | 'lua' is not one of primi, primi-classic,",
        "run --tier=fast a.fi             | 'fast' is not one of auto,",
        "run --lang                       | missing required parameter for option '--lang'",
        "run --max-steps -1 a.fi          | not a whole number above zero",
        "run --max-steps 1.5 a.fi         | not a whole number above zero",
        "run --max-alloc 0 a.fi           | not a size",
        "run --timeout 2x a.fi            | not a time",
        "run --encoding klingon a.fi      | not an encoding",
        "run --trace --tier=jvm a.fi      | watch the interpreter",
        "run --profile-stacks a.fi b.fi   | under a script's name",
        "run --var x a.fi                 | NAME=JSON",
        "run --var =1 a.fi                | not a variable's name",
        "run --var x=@- -                 | only once",
      })
  void wrongUsageExitsWithTwo(String line, String message) {
    Pbc.Result result = pbc((Object[]) line.split(" "));
    result.assertFailed(2, message);
    assertEquals("", result.out());
  }

  @Test
  void showsHelpAndVersion() {
    assertTrue(pbc("--help").output().contains("disasm"));
    assertEquals(pbc("--help").output(), pbc("help").output());
    assertTrue(pbc("compile", "-h").output().contains("--strip"));
    assertEquals(pbc("compile", "-h").output(), pbc("help", "compile").output());
    assertTrue(pbc("--version").output().startsWith("pbc "));
  }

  @Test
  void completionKnowsCommandsAndValues() {
    String script = pbc("completion").output();
    assertTrue(script.contains("_picocli_pbc_disasm") && script.contains("primi-classic"));
  }

  @Test
  void theManualNamesEveryCommandOptionAndStatus() throws IOException {
    String manual =
        Files.readString(Path.of("../docs/cli.md"))
            + Files.readString(Path.of("../docs/records.md"))
            + Files.readString(Path.of("../docs/checking.md"));
    for (CommandLine command : Commands.parser().getSubcommands().values()) {
      assertTrue(manual.contains("pbc " + command.getCommandName()), command.getCommandName());
      for (String option : command.getCommandSpec().optionsMap().keySet()) {
        assertTrue(
            manual.contains("`" + option + "`") || manual.contains("`" + option + " "), option);
      }
    }
    for (Exit exit : Exit.values()) {
      assertTrue(manual.contains("| " + exit.status() + " |"), exit.name());
    }
  }
}
