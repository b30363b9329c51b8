package dev.pbc.cli.run;

import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.meter.Budget;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What to run, and how. Each field starts as its option's default. */
public final class RunOptions {
  /** The script's file; null if {@link #code} is the script, and at the prompt. */
  public @Nullable String file;

  public String code = "";
  public List<String> arguments = List.of();

  /** Tells whether a word is an option of the command that runs the script. */
  public @Nullable Predicate<String> isOption;

  public @Nullable String language;
  public @Nullable Charset encoding;
  public NumberMode numbers = NumberMode.BINARY;
  public TierChoice tier = TierChoice.AUTO;

  public Map<String, JsonInput> variables = Map.of();

  public @Nullable Long seed;
  public Budget budget = new ChosenLimits(false, null, null, null, null, null, null).budget();

  /** Whether imports must stay within the script's folder. */
  public boolean confined;

  public boolean printsJson;
  public boolean printsVariables;
  public boolean printsStats;
  public boolean traces;
  public boolean profiles;

  /** Where the profile's collapsed stacks go. */
  public @Nullable String stacksFile;

  public ScriptFiles files(Stdio stdio, Reporter reporter) {
    return new ScriptFiles(stdio, reporter, encoding, numbers);
  }
}
