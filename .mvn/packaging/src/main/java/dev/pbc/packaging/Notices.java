package dev.pbc.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoFailureException;

/**
 * Gathers the licences and notices of libraries into one text. They come from each library's jar
 * and, since many jars have none, from this package's resource {@code notices/ARTIFACT_ID.txt}.
 */
final class Notices {
  static final String FILE = "META-INF/THIRD-PARTY-NOTICES.txt";
  static final String OUR_GROUP = "dev.pbc";

  private static final String RULE = "=".repeat(80);
  private static final Pattern LEGAL =
      Pattern.compile("(?i)(?!.*\\.class$).*(licen[cs]e|copying|notice|copyright).*");
  private static final Pattern LICENCE =
      Pattern.compile("(?i)(META-INF/)?(licen[cs]e|copying)[^/]*");

  private Notices() {}

  /** The notices of everything in the jars. Fails if a library has no licence text. */
  static String ofLibraries(Collection<Artifact> jars) throws IOException, MojoFailureException {
    StringBuilder text = new StringBuilder();
    for (Artifact jar : jars.stream().sorted(Comparator.comparing(Artifact::getId)).toList()) {
      text.append(jar.getGroupId().equals(OUR_GROUP) ? embeddedIn(jar) : section(jar));
    }
    return text.toString();
  }

  /** The licences among a module's own files, where they stand beside data made by others. */
  static String ofData(Map<String, byte[]> files) {
    StringBuilder text = new StringBuilder();
    files.forEach(
        (path, bytes) -> {
          if (LEGAL.matcher(path).matches()) {
            text.append(RULE + "\nData under " + path + "\n" + RULE + "\n\n");
            text.append(new String(bytes, UTF_8)).append('\n');
          }
        });
    return text.toString();
  }

  private static String embeddedIn(Artifact engineJar) throws IOException {
    byte[] text = Jars.read(engineJar.getFile().toPath(), FILE::equals).get(FILE);
    return text == null ? "" : new String(text, UTF_8);
  }

  private static String section(Artifact library) throws IOException, MojoFailureException {
    String name = library.getGroupId() + ":" + library.getArtifactId() + ":" + library.getVersion();
    StringBuilder text = new StringBuilder(RULE + "\n" + name + "\n" + RULE + "\n\n");
    Map<String, byte[]> own = Jars.read(library.getFile().toPath(), LEGAL.asMatchPredicate());
    String resource = "notices/" + library.getArtifactId() + ".txt";
    try (InputStream kept = Notices.class.getResourceAsStream(resource)) {
      if (kept != null) {
        text.append(new String(kept.readAllBytes(), UTF_8)).append('\n');
      } else if (own.keySet().stream().noneMatch(LICENCE.asMatchPredicate())) {
        throw new MojoFailureException(
            name
                + " has no licence in its jar. Put its copyright lines, licence and NOTICE in"
                + " .mvn/packaging/src/main/resources/dev/pbc/packaging/"
                + resource);
      }
    }
    own.forEach(
        (path, bytes) -> text.append("--- " + path + " ---\n\n" + new String(bytes, UTF_8) + "\n"));
    return text.toString();
  }
}
