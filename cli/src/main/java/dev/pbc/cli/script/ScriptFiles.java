package dev.pbc.cli.script;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.io.TextDecoder;
import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.verify.InvalidProgramException;
import dev.pbc.runtime.source.Source;
import java.io.File;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Gets programs from source files, {@code .pbc} files, standard input and the command line. */
public final class ScriptFiles {
  public static final String DEFAULT_LANGUAGE = "primi";
  public static final String COMPILED_EXTENSION = ".pbc";

  private static final String CLASSIC = "primi-classic";

  private final Stdio stdio;
  private final Reporter reporter;
  private final @Nullable Charset encoding;
  private final NumberMode numbers;
  private boolean marksStatements;

  /** {@code numbers} is the mode of each source that does not ask for decimals itself. */
  public ScriptFiles(
      Stdio stdio, Reporter reporter, @Nullable Charset encoding, NumberMode numbers) {
    this.numbers = numbers;
    this.stdio = stdio;
    this.reporter = reporter;
    this.encoding = encoding;
  }

  /** Whether a word is surely a file's name, and not a command. */
  public static boolean looksLikePath(String word) {
    return word.indexOf('.') >= 0 || word.indexOf('/') >= 0 || word.indexOf('\\') >= 0;
  }

  /** The extension in lower case, with its dot; empty if there is none. */
  public static String extension(String file) {
    int dot = file.lastIndexOf('.');
    boolean inName = dot > Math.max(file.lastIndexOf('/'), file.lastIndexOf(File.separatorChar));
    return inName ? file.substring(dot).toLowerCase(Locale.ROOT) : "";
  }

  /** Whether a file is named as a script or a compiled one is. */
  public static boolean isScript(String file) {
    return languageOf(file) != null || extension(file).equals(COMPILED_EXTENSION);
  }

  /** The language that a file's extension stands for, or null. */
  public static @Nullable String languageOf(String file) {
    return switch (extension(file)) {
      case ".primi" -> "primi";
      case ".fi" -> "firic";
      case ".bng" -> "boomerang";
      case ".mphp" -> "miniphp";
      default -> null;
    };
  }

  /**
   * Reads or compiles a file; {@code -} is standard input.
   *
   * @param language null to go by the file's extension, or else by its {@code #!} line
   */
  public Program load(String file, @Nullable String language) {
    String name = FileAccess.displayName(file);
    return requireMode(name, load(name, FileAccess.read(file, stdio), file, language));
  }

  /** Refuses a main script that calculates with doubles if decimals were asked for. */
  public Program requireMode(String name, Program program) {
    if (numbers == NumberMode.DECIMAL && program.numbers() != numbers) {
      throw new CommandError(
          Exit.USAGE, name, "it was compiled without --decimal: compile its source again");
    }
    return program;
  }

  /** As {@link #load(String, String)}, for a file that has been read and goes by another name. */
  public Program load(String name, byte[] bytes, String file, @Nullable String language) {
    return isCompiled(file, bytes)
        ? read(name, bytes, language)
        : compile(text(name, bytes, file, language));
  }

  /** A script's source, and the language that it is in. */
  public record Text(Source source, String language) {}

  /**
   * Decodes a file that is not {@linkplain #isCompiled compiled}, and lets errors quote from it.
   */
  public Text text(String name, byte[] bytes, String file, @Nullable String language) {
    String implied = file.equals(FileAccess.STANDARD_STREAM) ? DEFAULT_LANGUAGE : languageOf(file);
    if (language == null && implied == null && !Shebang.isIn(bytes, encoding)) {
      throw new CommandError(
          Exit.USAGE,
          name,
          "unknown extension: use .primi, .fi, .bng, .mphp or .pbc, name the language with"
              + " --lang, or start the file with #!/usr/bin/env pbc");
    }
    Source source =
        new Source(name, TextDecoder.decode(name, bytes, encoding, Exit.COMPILE_ERROR), numbers);
    return quoted(
        source,
        language != null
            ? language
            : implied != null ? dialect(implied, source) : Shebang.language(source));
  }

  private Text quoted(Source source, String language) {
    reporter.quoteFrom(source, language);
    return new Text(source, language);
  }

  /** From now on, compiles each source so that its coverage can be measured. */
  public void markStatements() {
    marksStatements = true;
  }

  /** Compiles the code of {@code -e}. */
  public Program loadCode(String code, @Nullable String language) {
    Source source = new Source("<command line>", code, numbers);
    return compile(quoted(source, language != null ? language : dialect(DEFAULT_LANGUAGE, source)));
  }

  private Program compile(Text text) {
    return new ScriptCompiler()
        .compile(
            text.language, marksStatements ? text.source.markingStatements() : text.source, false);
  }

  /**
   * Whether the bytes are a {@code .pbc} file. A few bytes that only begin like the magic number
   * could be a very short script.
   */
  public static boolean isCompiled(String file, byte[] bytes) {
    return extension(file).equals(COMPILED_EXTENSION)
        || (bytes.length >= Integer.BYTES && ProgramReader.hasMagic(bytes));
  }

  private Program read(String name, byte[] bytes, @Nullable String language) {
    Program program;
    try {
      program = ProgramReader.read(bytes);
    } catch (InvalidProgramException e) {
      throw new CommandError(Exit.FILE_ERROR, name, String.valueOf(e.getMessage()));
    }
    if (language != null && !language.equals(program.language())) {
      throw new CommandError(
          Exit.USAGE, name, "it was compiled from " + program.language() + ", not " + language);
    }
    reporter.neverQuoteFrom(program.sourceName());
    return program;
  }

  /** Looks for {@code // lang: primi-classic} among the comments that open a Primi script. */
  private static String dialect(String language, Source source) {
    if (!language.equals("primi")) {
      return language;
    }
    for (LangComment comment : LangComment.inPrimi(source)) {
      if (comment.language().equals(CLASSIC)) {
        return CLASSIC;
      }
    }
    return language;
  }
}
