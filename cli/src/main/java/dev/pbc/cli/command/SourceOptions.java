package dev.pbc.cli.command;

import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.bytecode.NumberMode;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read scripts. */
final class SourceOptions {
  @Option(
      names = "--lang",
      paramLabel = "LANG",
      converter = Converters.ToLanguage.class,
      completionCandidates = Converters.ToLanguage.class,
      description = "The language, whatever the extension: ${COMPLETION-CANDIDATES}.")
  @Nullable String language;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Converters.ToCharset.class,
      description = "The encoding of files that have no byte-order mark (default: UTF-8).")
  @Nullable Charset encoding;

  @Option(names = "--decimal", description = "Calculate with exact decimals in place of doubles.")
  boolean decimal;

  NumberMode numbers() {
    return decimal ? NumberMode.DECIMAL : NumberMode.BINARY;
  }

  ScriptFiles files(Stdio stdio, Reporter reporter) {
    return new ScriptFiles(stdio, reporter, encoding, numbers());
  }
}
