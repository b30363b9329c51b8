package dev.pbc.packaging;

import dev.pbc.packaging.Relocator.Relocated;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.FileUtils;

/**
 * Fills a folder with the contents of an engine module's jar: its classes and the libraries that it
 * embeds, both relocated, a module descriptor to match, and the libraries' notices.
 */
@Mojo(
    name = "embed",
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
public final class EmbedMojo extends AbstractMojo {
  private static final String DESCRIPTOR = "module-info.class";
  private static final String CLASS = ".class";

  @Parameter(defaultValue = "${project}", readonly = true)
  private MavenProject project;

  /** The top package of each library of the engine, and its new name. */
  @Parameter(required = true)
  private Map<String, String> relocations;

  /** The artifact ids of the libraries that go into this module's jar. */
  @Parameter private List<String> libraries = List.of();

  /**
   * The source folders of the later modules that share this module's libraries. Their sources are
   * searched for the classes that they use, because they have not been compiled yet.
   */
  @Parameter private List<File> sharedWithSources = List.of();

  /** The names of those modules. */
  @Parameter private List<String> sharedWithModules = List.of();

  @Parameter(required = true)
  private File outputDirectory;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    refuseDependenciesThatReachHosts();
    try {
      embed(new Relocator(relocations));
    } catch (IOException e) {
      throw new MojoExecutionException("cannot embed the libraries", e);
    }
  }

  private void refuseDependenciesThatReachHosts() throws MojoFailureException {
    for (Artifact dependency : project.getArtifacts()) {
      if (!isOurs(dependency) && !dependency.getScope().equals(Artifact.SCOPE_PROVIDED)) {
        throw new MojoFailureException(
            "every host would get " + dependency + ". Give it the scope provided, and embed it.");
      }
    }
  }

  private void embed(Relocator relocator) throws IOException, MojoFailureException {
    Uses uses = new Uses();
    Map<String, byte[]> own = new TreeMap<>();
    Path classes = Path.of(project.getBuild().getOutputDirectory());
    for (Path file : filesUnder(classes)) {
      String name = classes.relativize(file).toString().replace(File.separatorChar, '/');
      byte[] bytes = Files.readAllBytes(file);
      if (name.endsWith(CLASS) && !name.equals(DESCRIPTOR)) {
        Relocated relocated = relocator.relocate(bytes);
        uses.add(relocated.uses());
        bytes = relocated.bytes();
      }
      own.put(name, bytes);
    }

    List<Artifact> jars =
        project.getArtifacts().stream()
            .filter(dependency -> libraries.contains(dependency.getArtifactId()))
            .toList();
    Map<String, byte[]> embedded = usedParts(jars, uses, relocator);
    checkThatNothingIsMissing(uses.classes(), embedded.keySet(), relocator);
    own.computeIfPresent(
        DESCRIPTOR,
        (name, bytes) ->
            relocator.describe(bytes, own.keySet(), embedded.keySet(), sharedWithModules));

    FileUtils.deleteDirectory(outputDirectory);
    write(own);
    write(embedded);
    String notices = Notices.ofLibraries(jars) + Notices.ofData(own);
    if (!notices.isEmpty()) {
      write(Map.of(Notices.FILE, notices.getBytes(StandardCharsets.UTF_8)));
    }
  }

  private Map<String, byte[]> usedParts(List<Artifact> jars, Uses uses, Relocator relocator)
      throws IOException {
    Map<String, byte[]> library = new HashMap<>();
    for (Artifact jar : jars) {
      library.putAll(Jars.read(jar.getFile().toPath(), name -> name.endsWith(CLASS)));
    }
    Trimmer trimmer = new Trimmer(library, relocator);
    trimmer.keep(uses);
    for (File folder : sharedWithSources) {
      for (Path file : filesUnder(folder.toPath())) {
        if (file.toString().endsWith(".java")) {
          trimmer.keepForSource(Files.readString(file));
        }
      }
    }
    return trimmer.trim();
  }

  /** A search of the sources can miss a class, which must fail the build and not a host. */
  private void checkThatNothingIsMissing(
      Set<String> needs, Set<String> embedded, Relocator relocator)
      throws IOException, MojoFailureException {
    Set<String> shipped = new HashSet<>(embedded);
    for (Artifact dependency : project.getArtifacts()) {
      if (isOurs(dependency)) {
        shipped.addAll(Jars.read(dependency.getFile().toPath(), name -> true).keySet());
      }
    }
    for (String name : needs) {
      if (!shipped.contains(relocator.rename(name) + CLASS)) {
        throw new MojoFailureException(
            "no jar embeds "
                + name.replace('/', '.')
                + ". Import it by name, and build the module that embeds its library too (-am).");
      }
    }
  }

  private void write(Map<String, byte[]> files) throws IOException {
    for (Map.Entry<String, byte[]> entry : files.entrySet()) {
      Path file = outputDirectory.toPath().resolve(entry.getKey());
      Files.createDirectories(file.getParent());
      Files.write(file, entry.getValue());
    }
  }

  private static boolean isOurs(Artifact dependency) {
    return dependency.getGroupId().equals(Notices.OUR_GROUP);
  }

  private static List<Path> filesUnder(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).toList();
    }
  }
}
