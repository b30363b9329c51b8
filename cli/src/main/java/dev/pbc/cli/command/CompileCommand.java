package dev.pbc.cli.command;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.cli.script.Shebang;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import dev.pbc.runtime.bytecode.format.Stripper;
import dev.pbc.runtime.source.CompileError;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compile", description = "Compiles scripts to .pbc files.")
final class CompileCommand implements Subcommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description = {
        "The file to write, - for standard output, or the folder to write into. "
            + "By default each .pbc file goes beside its script."
      })
  @Nullable String output;

  @Option(names = "--strip", description = "Leave out lines and columns, for a smaller file.")
  boolean strip;

  @Mixin final SourceOptions source = new SourceOptions();

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A script, a folder of scripts, or - for standard input.")
  List<File> files = new ArrayList<>();

  @Override
  public Exit execute(Stdio stdio, Reporter reporter) {
    Map<String, String> targets = plan(Inputs.expand(files));
    Exit exit = Exit.SUCCESS;
    for (Map.Entry<String, String> job : targets.entrySet()) {
      try {
        Program program = source.files(stdio, reporter).load(job.getKey(), source.language);
        write(job.getValue(), ProgramWriter.write(finish(program)), stdio);
      } catch (CommandError | CompileError e) {
        exit = exit.worst(reporter.report(e));
      }
      reporter.forgetSources();
    }
    return exit;
  }

  /** Finds each input's output, and refuses before anything is written if two files clash. */
  private Map<String, String> plan(List<Inputs.Input> inputs) {
    Set<Path> sources = new HashSet<>();
    for (Inputs.Input input : inputs) {
      sources.add(identity(input.file()));
    }
    Map<String, String> targets = new LinkedHashMap<>();
    Map<Path, String> writers = new HashMap<>();
    for (Inputs.Input input : inputs) {
      String target = target(input);
      targets.put(input.file(), target);
      if (target.equals(FileAccess.STANDARD_STREAM)) {
        continue;
      }
      if (sources.contains(identity(target)) || FileAccess.isSameFile(input.file(), target)) {
        throw new CommandError(
            Exit.USAGE, target, "will not overwrite an input: name another output with -o");
      }
      if (ScriptFiles.languageOf(target) != null || Shebang.isIn(target)) {
        throw new CommandError(
            Exit.USAGE, target, "will not write bytecode under a script's name: use .pbc");
      }
      String rival = writers.put(identity(target), input.file());
      if (rival != null) {
        throw new CommandError(
            Exit.USAGE, target, "both " + rival + " and " + input.file() + " would compile to it");
      }
    }
    return targets;
  }

  private static Path identity(String file) {
    Path path = FileAccess.path(file);
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path.toAbsolutePath().normalize();
    }
  }

  private String target(Inputs.Input input) {
    boolean piped = input.file().equals(FileAccess.STANDARD_STREAM);
    if (output != null && !writesIntoFolder(output)) {
      return output;
    } else if (piped) {
      throw CommandError.usage("standard input has no name: give the file to write with -o");
    } else if (output == null) {
      return compiledName(input.file(), input);
    } else if (output.equals(FileAccess.STANDARD_STREAM)
        || ScriptFiles.extension(output).equals(ScriptFiles.COMPILED_EXTENSION)) {
      throw CommandError.usage("-o must name a folder for several scripts or a folder of them");
    }
    return compiledName(FileAccess.path(output).resolve(input.relative()).toString(), input);
  }

  private boolean writesIntoFolder(String path) {
    return files.size() > 1
        || files.get(0).isDirectory()
        || path.endsWith("/")
        || path.endsWith(File.separator)
        || (new File(path).isDirectory()
            && !ScriptFiles.extension(path).equals(ScriptFiles.COMPILED_EXTENSION));
  }

  /**
   * The name of a script's compiled file. If a script is recognised by its {@code #!} line, as
   * deploy.v2 may be, a dot in its name does not start an extension.
   */
  private String compiledName(String script, Inputs.Input input) {
    boolean keepsWholeName =
        source.language == null && !ScriptFiles.isScript(script) && Shebang.isIn(input.file());
    int stem = script.length() - (keepsWholeName ? 0 : ScriptFiles.extension(script).length());
    return script.substring(0, stem) + ScriptFiles.COMPILED_EXTENSION;
  }

  /** Drops the folders from the source's name, so that the bytes are the same anywhere. */
  private Program finish(Program program) {
    Program named = program.withSourceName(new File(program.sourceName()).getName());
    return strip ? Stripper.strip(named) : named;
  }

  private void write(String target, byte[] bytes, Stdio stdio) {
    if (target.equals(FileAccess.STANDARD_STREAM)) {
      if (stdio.out().isTerminal()) {
        throw CommandError.usage("will not write bytecode to a terminal");
      }
      stdio.out().write(bytes);
      return;
    }
    Path folder = FileAccess.path(target).getParent();
    if (output != null && writesIntoFolder(output) && folder != null && !Files.exists(folder)) {
      try {
        Files.createDirectories(folder);
      } catch (IOException e) {
        throw CommandError.cannotWrite(target, FileAccess.reason(e));
      }
    }
    FileAccess.write(target, bytes);
  }
}
