package dev.pbc.cli.command;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.script.ScriptFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The files that a list of files and folders stands for. */
final class Inputs {
  /** {@code relative} is the path within the folder given, or else the file's bare name. */
  record Input(String file, Path relative) {}

  private Inputs() {}

  /** Replaces each folder by all the scripts below it that are not hidden, sorted by name. */
  static List<Input> expand(List<File> given) {
    Map<Path, Input> inputs = new LinkedHashMap<>();
    for (File file : given) {
      Path path = FileAccess.path(file.getPath());
      List<Input> found = new ArrayList<>();
      if (!Files.isDirectory(path) || file.getPath().equals(FileAccess.STANDARD_STREAM)) {
        found.add(new Input(file.getPath(), Path.of(file.getName())));
      } else {
        found.addAll(search(path, name -> ScriptFiles.languageOf(name) != null));
      }
      if (found.isEmpty()) {
        throw new CommandError(
            Exit.FILE_ERROR, file.getPath(), "the folder has no .primi, .fi, .bng or .mphp file");
      }
      for (Input input : found) {
        inputs.putIfAbsent(Path.of(input.file()).toAbsolutePath().normalize(), input);
      }
    }
    return List.copyOf(inputs.values());
  }

  /** The files below a folder that are wanted and not hidden, sorted by name. */
  static List<Input> search(Path folder, Predicate<String> wanted) {
    List<Input> found = new ArrayList<>();
    add(folder, folder, wanted, found);
    return found;
  }

  private static void add(Path root, Path folder, Predicate<String> wanted, List<Input> found) {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries = listing.sorted().toList();
    } catch (IOException e) {
      throw CommandError.cannotRead(folder.toString(), FileAccess.reason(e));
    }
    for (Path entry : entries) {
      if (entry.getFileName().toString().startsWith(".")) {
        continue;
      }
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        add(root, entry, wanted, found);
      } else if (wanted.test(entry.toString())) {
        found.add(new Input(entry.toString(), root.relativize(entry)));
      }
    }
  }
}
