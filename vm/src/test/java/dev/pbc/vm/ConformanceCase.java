package dev.pbc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program with what it must print and how it must fail; see the README beside the cases. */
public record ConformanceCase(
    String language, String name, String source, String output, @Nullable Expected error) {

  /** The kind is {@code syntax}, {@code runtime} or {@code any}; the line may be a star. */
  public record Expected(String kind, String line, String text) {}

  private static final Pattern ERROR =
      Pattern.compile("--- error (syntax|runtime|any) (\\d+|\\*) ?(.*)");

  /**
   * All cases. The properties {@code conformance} and {@code conformance.root} narrow or move them.
   */
  public static List<ConformanceCase> all() throws IOException {
    Path root = Path.of(System.getProperty("conformance.root", "src/test/resources/conformance"));
    String only = System.getProperty("conformance");
    List<ConformanceCase> cases = new ArrayList<>();
    try (Stream<Path> files = Files.walk(only == null ? root : root.resolve(only))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".cases")).sorted().toList()) {
        String[] sections = ("\n" + Files.readString(file).stripTrailing()).split("\n=== ", -1);
        for (int index = 1; index < sections.length; index++) {
          cases.add(parse(file, List.of(sections[index].split("\n", -1))));
        }
      }
    }
    return cases;
  }

  private static ConformanceCase parse(Path file, List<String> lines) {
    StringBuilder source = new StringBuilder();
    StringBuilder output = new StringBuilder();
    StringBuilder section = source;
    Expected error = null;
    for (String line : lines.subList(1, lines.size())) {
      Matcher matcher = ERROR.matcher(line);
      if (line.equals("--- out")) {
        section = output;
      } else if (matcher.matches()) {
        error = new Expected(matcher.group(1), matcher.group(2), matcher.group(3));
        section = new StringBuilder();
      } else if (line.startsWith("--- decided")) {
        section = new StringBuilder();
      } else {
        section.append(line).append('\n');
      }
    }
    String language = file.getParent().getFileName().toString();
    String name = language + "/" + file.getFileName() + ": " + lines.get(0);
    return new ConformanceCase(language, name, source.toString(), output.toString(), error);
  }
}
