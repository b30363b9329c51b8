package dev.pbc.cli.run;

import dev.pbc.cli.io.FileAccess;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What to run, and how. Each field starts as its option's default. */
public final class RunOptions {
  public String file = FileAccess.STANDARD_STREAM;
  public List<String> arguments = List.of();
  public @Nullable String language;
  public Tier tier = Tier.AUTO;
}
