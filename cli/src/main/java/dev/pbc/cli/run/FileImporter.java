package dev.pbc.cli.run;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.Loader;
import dev.pbc.vm.embed.Importer;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Tiering;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds imports relative to the importing file. A script's key is its real path, so a file runs
 * only once even if it is imported under two names.
 */
final class FileImporter implements Importer {
  /** A program, and the size that each run which imports it pays for. */
  private record Loaded(LoadedProgram program, long size) {}

  private static final int MAX_REMEMBERED = 1_000;

  private final Path main;
  private final boolean confined;
  private final ScriptFiles files;
  private final Tiering tiering;

  /** By key, the name that messages give a script: the path that first led to it. */
  private final Map<String, String> names = new HashMap<>();

  /** Kept so that an import stays warm when a script is run again and again. */
  private final Map<String, Loaded> loaded = new HashMap<>();

  /** Keys, by the path and the importer that have led to them. */
  private final Map<List<String>, String> resolved = new HashMap<>();

  private boolean remembersPaths;

  /** If the main script is not a file, its imports are relative to the working folder. */
  FileImporter(@Nullable String mainFile, boolean confined, ScriptFiles files, Tiering tiering) {
    String name =
        mainFile != null && new File(mainFile).isFile() ? mainFile : FileAccess.STANDARD_STREAM;
    this.main = realPath(FileAccess.path(name).toAbsolutePath());
    this.confined = confined;
    this.files = files;
    this.tiering = tiering;
    names.put(mainKey(), name);
  }

  String mainKey() {
    return main.toString();
  }

  @Override
  public synchronized String resolve(String path, String importer) {
    List<String> request = List.of(path, importer);
    String key = resolved.get(request);
    if (key == null) {
      key = find(path, importer);
      if (remembersPaths && resolved.size() < MAX_REMEMBERED) {
        resolved.put(request, key);
      }
    }
    return key;
  }

  /**
   * From now on a path is looked up only once, which saves many runs from asking the file system.
   */
  synchronized void rememberPaths() {
    remembersPaths = true;
  }

  private String find(String path, String importer) {
    Path real;
    try {
      real = realPath(Path.of(importer).resolveSibling(path));
    } catch (InvalidPathException e) {
      throw refusal(path, "it is not a valid path");
    }
    // This is checked before asking whether the file exists, so that a script learns nothing about
    // files outside.
    if (confined && !real.startsWith(main.getParent())) {
      throw refusal(path, "--sandbox allows only files within the main script's folder");
    }
    if (!Files.isRegularFile(real, LinkOption.NOFOLLOW_LINKS)) {
      boolean exists = Files.exists(real, LinkOption.NOFOLLOW_LINKS);
      throw failure(
          path, CommandError.cannotRead(path, exists ? "it is not a file" : "no such file"));
    }
    if (!ScriptFiles.isScript(real.toString())) {
      throw refusal(path, "its name must end in .primi, .fi, .bng, .mphp or .pbc");
    }
    String key = real.toString();
    if (!names.containsKey(key)) {
      String name = Path.of(nameOf(importer)).resolveSibling(path).normalize().toString();
      names.put(key, FileAccess.isSameFile(name, key) ? name : key);
    }
    return key;
  }

  @Override
  public synchronized LoadedProgram load(String key, Meter meter) {
    Loaded known = loaded.get(key);
    if (known != null) {
      Importer.charge(meter, known.size());
      return known.program();
    }
    String name = nameOf(key);
    try {
      long size = new File(key).length();
      Importer.charge(meter, size);
      Program program = files.load(name, FileAccess.read(key), key, null);
      known = new Loaded(Loader.load(program, tiering), size);
    } catch (CommandError e) {
      throw failure(name, e);
    }
    loaded.put(key, known);
    return known.program();
  }

  private String nameOf(String key) {
    return Objects.requireNonNull(names.get(key));
  }

  /** Follows the links in an absolute path, and stops at the first part that does not exist. */
  private static Path realPath(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      Path real = path.getRoot();
      for (Path part : path) {
        try {
          real = real.resolve(part).toRealPath();
        } catch (IOException end) {
          return real.resolve(part);
        }
      }
      return real;
    }
  }

  private static ScriptError refusal(String path, String reason) {
    return new ScriptError(heading(path) + reason);
  }

  /** If the script does not catch this error, its cause decides the command's exit status. */
  private static ScriptError failure(String path, CommandError cause) {
    String place = cause.exit() == Exit.COMPILE_ERROR ? cause.subject() + ": " : "";
    return new ScriptError(
        heading(path) + place + cause.getMessage().replace("cannot read: ", ""), cause);
  }

  private static String heading(String path) {
    return "cannot import '" + Str.of(path).abbreviated() + "': ";
  }
}
