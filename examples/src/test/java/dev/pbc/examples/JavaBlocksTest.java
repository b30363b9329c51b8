package dev.pbc.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compiles and runs the Java blocks of the manual as they stand. Each is the body of a method, and
 * the comment after each {@code println} is what it prints.
 */
class JavaBlocksTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\R(.*?)^```");
  private static final Pattern PRINTED = Pattern.compile("println\\(.*\\); +// (.*)");

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/embedding.md"})
  void theCodePrintsWhatItsCommentsSay(String page, @TempDir Path folder) throws Throwable {
    List<String> blocks = groups(BLOCK, Files.readString(Path.of("..", page)));
    assertFalse(blocks.isEmpty());
    compile(blocks, folder);
    URL[] path = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      Class<?> type = loader.loadClass("Page");
      for (int index = 0; index < blocks.size(); index++) {
        String method = "block" + index;
        assertEquals(
            groups(PRINTED, blocks.get(index)),
            StandardOutput.linesOf(() -> type.getMethod(method).invoke(null)),
            blocks.get(index));
      }
    }
  }

  private static List<String> groups(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static void compile(List<String> blocks, Path folder) throws IOException {
    StringBuilder source = new StringBuilder();
    for (String name :
        List.of(
            "dev.pbc",
            "java.math",
            "java.time",
            "java.util",
            "javax.script",
            "com.fasterxml.jackson.databind")) {
      source.append("import ").append(name).append(".*;\n");
    }
    source.append("public class Page {\n");
    for (int index = 0; index < blocks.size(); index++) {
      source.append("public static void block").append(index).append("() throws Exception {\n");
      source.append(blocks.get(index)).append("}\n");
    }
    Path file = Files.writeString(folder.resolve("Page.java"), source.append("}\n"));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String classPath = System.getProperty("java.class.path");
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-encoding",
                "UTF-8",
                "-proc:none",
                "-cp",
                classPath,
                file.toString());
    assertEquals(0, status, errors.toString(StandardCharsets.UTF_8));
  }
}
