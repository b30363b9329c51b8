package dev.pbc.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.plugin.MojoFailureException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A new library joins the notices by itself or fails the build. */
class NoticesTest {
  @TempDir Path folder;

  @Test
  void aLibraryThatBringsItsLicenceJoins() throws Exception {
    String notices = noticesOf("META-INF/LICENSE.txt", "NOTICE", "new/License.class");
    assertTrue(notices.contains("\norg.example:new:1.0\n"), notices);
    assertEquals(
        List.of("text of META-INF/LICENSE.txt", "text of NOTICE"),
        notices.lines().filter(line -> line.startsWith("text of")).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"License.class", "META-INF/NOTICE", "META-INF/Other-LICENSE"})
  void aLibraryWithoutALicenceOfItsOwnFailsTheBuild(String file) {
    String message = assertThrows(MojoFailureException.class, () -> noticesOf(file)).getMessage();
    assertTrue(message.startsWith("org.example:new:1.0 has no licence"), message);
  }

  private String noticesOf(String... files) throws Exception {
    Path jar = folder.resolve("new.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String file : files) {
        out.putNextEntry(new ZipEntry(file));
        out.write(("text of " + file).getBytes(UTF_8));
      }
    }
    Artifact library = new DefaultArtifact("org.example", "new", "1.0", "compile", "jar", "", null);
    library.setFile(jar.toFile());
    return Notices.ofLibraries(List.of(library));
  }
}
