package dev.pbc.packaging;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;

/** Writes the notices of all run-time dependencies, which are what a runnable jar is made of. */
@Mojo(name = "notices", requiresDependencyResolution = ResolutionScope.RUNTIME, threadSafe = true)
public final class NoticesMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project}", readonly = true)
  private MavenProject project;

  @Parameter(required = true)
  private File outputFile;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    try {
      Files.writeString(outputFile.toPath(), Notices.ofLibraries(project.getArtifacts()));
    } catch (IOException e) {
      throw new MojoExecutionException("cannot collect the notices", e);
    }
  }
}
