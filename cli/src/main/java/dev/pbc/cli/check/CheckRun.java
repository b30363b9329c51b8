package dev.pbc.cli.check;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.ResultText;
import dev.pbc.cli.run.Setup;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.cli.test.CaseFile;
import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.compiler.check.UndefinedNames;
import dev.pbc.runtime.lib.json.JsonOutput;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.source.Analysis;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.source.Range;
import dev.pbc.runtime.value.Str;
import java.io.File;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks scripts, and then each file that they import and that has not been checked. */
public final class CheckRun {
  private final ScriptFiles files;
  private final Stdio stdio;
  private final Reporter reporter;

  /** Null unless the findings are printed as JSON. */
  private final @Nullable List<Diagnostic> collected;

  private final Set<String> seen = new HashSet<>();
  private final Deque<String> imported = new ArrayDeque<>();
  private Exit exit = Exit.SUCCESS;
  private boolean hasWarned;

  public CheckRun(ScriptFiles files, Stdio stdio, Reporter reporter, boolean printsJson) {
    this.files = files;
    this.stdio = stdio;
    this.reporter = reporter;
    collected = printsJson ? new ArrayList<>() : null;
  }

  /** The language and the variables are those of the named files, and not of what they import. */
  public Exit check(List<String> names, @Nullable String language, Set<String> given) {
    names.forEach(name -> seen.add(identityOf(name)));
    for (String name : names) {
      Set<String> provided = new HashSet<>(given);
      provided.addAll(
          name.equals(FileAccess.STANDARD_STREAM) ? Set.of() : CaseFile.inputsOf(name, stdio));
      checkFile(name, language, provided);
    }
    while (!imported.isEmpty()) {
      checkFile(imported.remove(), null, new HashSet<>());
    }
    if (collected != null) {
      printJson(collected);
    }
    return exit;
  }

  public boolean hasWarned() {
    return hasWarned;
  }

  private static String identityOf(String file) {
    try {
      return new File(file).getCanonicalPath();
    } catch (IOException invalid) {
      return file;
    }
  }

  private void checkFile(String file, @Nullable String language, Set<String> provided) {
    provided.add(Setup.IMPORT);
    try {
      String name = FileAccess.displayName(file);
      byte[] bytes = FileAccess.read(file, stdio);
      if (ScriptFiles.isCompiled(file, bytes)) {
        UndefinedNames.of(
                files.requireMode(name, files.load(name, bytes, file, language)),
                provided,
                unused -> false)
            .forEach(this::report);
        return;
      }
      ScriptFiles.Text text = files.text(name, bytes, file, language);
      Analysis analysis = new ScriptCompiler().check(text.language(), text.source(), provided);
      List<Diagnostic> found = new ArrayList<>(analysis.diagnostics());
      analysis.imports().forEach(call -> follow(file, call, found));
      found.sort(Comparator.comparing(Diagnostic::position, Position::compare));
      found.forEach(this::report);
    } catch (CompileError tooLarge) {
      tooLarge.diagnostics().forEach(this::report);
    } catch (CommandError fault) {
      exit = exit.worst(collected == null ? reporter.report(fault) : fault.exit());
      if (collected != null) {
        collected.add(new Diagnostic(Position.unknown(fault.subject()), fault.getMessage(), null));
      }
    } finally {
      reporter.forgetSources();
    }
  }

  /** An import that fails is only a warning, because a script may catch that. */
  private void follow(String importer, Analysis.Import call, List<Diagnostic> found) {
    File path = new File(call.path());
    File target =
        path.isAbsolute() ? path : new File(new File(importer).getParentFile(), call.path());
    if (!target.isFile() || !ScriptFiles.isScript(target.getPath())) {
      found.add(
          call.failure(
              "cannot import '"
                  + call.path()
                  + "': "
                  + (target.isFile()
                      ? "its name must end in .primi, .fi, .bng, .mphp or .pbc"
                      : "no such file")));
    } else if (seen.add(identityOf(target.getPath()))) {
      imported.add(target.getPath());
    }
  }

  private void report(Diagnostic diagnostic) {
    hasWarned |= diagnostic.isWarning();
    exit = exit.worst(diagnostic.isWarning() ? Exit.SUCCESS : Exit.COMPILE_ERROR);
    if (collected != null) {
      collected.add(diagnostic);
    } else {
      reporter.show(diagnostic);
    }
  }

  private void printJson(List<Diagnostic> diagnostics) {
    ResultText text = new ResultText(Meter.unlimited());
    JsonOutput json = new JsonOutput(text, JsonOutput.Escaping.MINIMAL);
    json.begin(true);
    for (Diagnostic each : diagnostics) {
      Position position = each.position();
      Range range = each.range() != null ? each.range() : new Range(position, position);
      json.begin(false);
      member(json, "file", position.sourceName());
      member(json, "severity", each.isWarning() ? "warning" : "error");
      member(json, "code", each.code());
      member(json, "message", each.message());
      member(json, "hint", each.hint());
      if (position.isKnown()) {
        json.name("range").begin(false);
        member(json, "start", range.start());
        member(json, "end", range.end());
        json.end(false);
      } else {
        json.name("range").literal("null");
      }
      json.end(false);
    }
    json.end(true);
    text.append("\n");
    stdio.out().write(text.toBytes());
  }

  private static void member(JsonOutput json, String name, @Nullable String value) {
    if (value == null) {
      json.name(name).literal("null");
    } else {
      json.name(name).string(Str.of(value));
    }
  }

  private static void member(JsonOutput json, String name, Position position) {
    json.name(name).begin(false);
    json.name("line").literal(Integer.toString(position.line()));
    json.name("column").literal(Integer.toString(position.column()));
    json.end(false);
  }
}
