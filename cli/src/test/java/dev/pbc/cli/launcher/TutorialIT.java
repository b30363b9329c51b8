package dev.pbc.cli.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial with the release archive, as its reader would. */
@DisabledOnOs(OS.WINDOWS)
class TutorialIT {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(?:`([\\w.]+)`:\n\n)?```(text|console)\n(.*?)```");

  @Test
  void everyCommandPrintsWhatThePageSays(@TempDir Path folder) throws Exception {
    String archive = "pbc-" + System.getProperty("pbc.version") + ".tar.gz";
    Files.copy(Path.of("target", archive), folder.resolve(archive));
    StringBuilder script = new StringBuilder("set -e\nexec 2>&1\n");
    StringBuilder expected = new StringBuilder();
    for (Matcher block = BLOCK.matcher(Files.readString(Path.of("../docs/tutorial.md")));
        block.find(); ) {
      if (block.group(2).equals("text")) {
        script.append("cat > " + block.group(1) + " <<'END'\n" + block.group(3) + "END\n");
      } else {
        block
            .group(3)
            .lines()
            .forEach(
                line ->
                    (line.startsWith("$ ") ? script : expected)
                        .append(line.replaceFirst("^\\$ ", ""))
                        .append('\n'));
      }
    }
    assertTrue(script.toString().contains("pbc run --each"));
    assertEquals(
        Shell.Outcome.printed(expected.toString()),
        new Shell(folder).run("sh", "-c", script.toString()));
  }
}
