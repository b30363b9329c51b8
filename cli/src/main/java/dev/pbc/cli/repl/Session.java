package dev.pbc.cli.repl;

import dev.pbc.cli.io.Output;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.run.Setup;
import dev.pbc.cli.script.LibraryHelp;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.source.Source;
import dev.pbc.runtime.source.Unclosed;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.Loader;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.machine.Console;
import dev.pbc.vm.machine.Tiering;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The variables that a series of entries builds up. */
final class Session {
  private static final Pattern HELP = Pattern.compile("help(?:[\\s(\"'.]+(\\w+)?[\"'()]*)?\\s*;?");
  private final String language;
  private final Tiering tiering;
  private final Reporter reporter;
  private final Setup setup;
  private NumberMode numbers;
  private volatile ScriptInstance instance;
  private int entries;

  /** Whether the entries so far have defined anything. */
  private boolean isInUse;

  Session(RunOptions options, Stdio stdio, Reporter reporter) {
    this.language = Objects.requireNonNullElse(options.language, ScriptFiles.DEFAULT_LANGUAGE);
    this.tiering = options.tier.tiering(options.budget);
    this.reporter = reporter;
    this.numbers = options.numbers;
    this.setup = new Setup(options, tiering, options.files(stdio, reporter));
    this.instance = newInstance();
  }

  private ScriptInstance newInstance() {
    return setup.newInstance(Loader.loadInteractive(compile(""), tiering, null), text -> {});
  }

  /** A comment may choose decimal mode, as long as nothing has been defined in the other. */
  private void adoptMode(Program program) {
    if (program.numbers() != numbers) {
      if (isInUse) {
        throw new CompileError(
            new Position(program.sourceName(), 1, 1),
            "decimal mode must be chosen before any code",
            "start the prompt with --decimal");
      }
      numbers = program.numbers();
      instance = newInstance();
    }
    isInUse |= !program.globals().isEmpty() || !program.classes().isEmpty();
  }

  String language() {
    return language;
  }

  /** The answer to {@code help} or {@code help NAME}; null for any other entry. */
  @Nullable String helpFor(String entry) {
    Matcher request = HELP.matcher(entry.strip());
    if (!request.matches() || defines("help")) {
      return null;
    }
    LibraryHelp help = new LibraryHelp(instance.language());
    String name = request.group(1);
    if (name == null) {
      return help.overview();
    }
    List<String> lines = help.explain(name);
    String hint = instance.language().hintForUndefined(name, List.of());
    return (lines.isEmpty()
            ? "there is no function '" + name + "'" + (hint == null ? "" : "; " + hint)
            : String.join("\n", lines))
        + "\n";
  }

  boolean isUnfinished(String entry) {
    if (helpFor(entry) != null) {
      return false;
    }
    try {
      compile(entry);
      return false;
    } catch (CompileError e) {
      return e.isIncomplete();
    }
  }

  /** What a text leaves open, or null. Nothing is run or reported. */
  @Nullable Unclosed leftOpenBy(String text) {
    try {
      compile(source(text));
      return null;
    } catch (CompileError e) {
      return e.unclosed();
    }
  }

  /**
   * Runs an entry and echoes its value, or reports its error. Any assignments that it made are kept
   * in both cases.
   *
   * @return what an entry with a syntax error leaves open, or null
   */
  @Nullable Unclosed evaluate(String entry, Console console, Output out) {
    Unclosed unclosed = null;
    try {
      Program program = compile(entry);
      adoptMode(program);
      instance.continueWith(Loader.loadInteractive(program, tiering, instance.program()));
      instance.machine().setConsole(console);
      instance.forgetCancel();
      Object value = instance.run();
      out.endLine();
      if (value != Nil.NIL) {
        instance.inspect(run -> echo(run, value));
      }
    } catch (CompileError error) {
      reporter.report(error);
      // An unfinished entry gets here only at the end of the input, where no lines are left.
      unclosed = error.isIncomplete() ? null : error.unclosed();
    } catch (Failure failure) {
      out.endLine();
      reporter.report(failure, instance.language());
    }
    entries++;
    return unclosed;
  }

  private Str echo(Run run, Object value) {
    Str text = instance.language().display(run, value);
    run.print(text);
    run.print(Str.of("\n"));
    return text;
  }

  /** Stops the entry that is running. Any thread may call it. */
  void cancel() {
    instance.cancel();
  }

  boolean defines(String name) {
    return instance.variable(name) != null;
  }

  /** The variables, functions and builtins, as the language spells them. */
  Set<String> names() {
    LanguageRuntime runtime = instance.language();
    Set<String> names = new TreeSet<>(runtime.builtinNames());
    names.add(Setup.IMPORT);
    for (String name : instance.variables().keySet()) {
      // Only a function is spelt without its language's sign for variables.
      boolean function = instance.function(name) != null;
      names.add(function ? name : runtime.variableGlobal(name));
    }
    return names;
  }

  /** The semicolon that some languages end a statement with may be left out. */
  private Program compile(String entry) {
    try {
      return compile(source(entry));
    } catch (CompileError error) {
      // If a statement could follow here, as after a loop's head, the semicolon would be read as an
      // empty statement.
      if (error.isIncomplete() && compiles(entry + "\n;") && !compiles(entry + "\n0;")) {
        return compile(source(entry + "\n;"));
      }
      reporter.quoteFrom(source(entry), language);
      throw error;
    }
  }

  private boolean compiles(String text) {
    try {
      compile(source(text));
      return true;
    } catch (CompileError e) {
      return false;
    }
  }

  private Source source(String text) {
    return new Source("<input " + (entries + 1) + ">", text, numbers);
  }

  private Program compile(Source source) {
    reporter.quoteFrom(source, language);
    return new ScriptCompiler().compile(language, source, true);
  }
}
