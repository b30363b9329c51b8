package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.syntax.Diagnostics;
import dev.pbc.runtime.lang.miniphp.PhpNames;
import dev.pbc.runtime.source.Source;
import java.util.HashSet;
import java.util.Set;

/** Parses MiniPHP and lowers it to the core tree. */
public final class MiniPhpFrontEnd implements FrontEnd {
  /** In lower case. */
  private final Set<String> hostFunctions = new HashSet<>();

  @Override
  public FrontEnd withHostFunctions(Set<String> names) {
    MiniPhpFrontEnd informed = new MiniPhpFrontEnd();
    for (String name : names) {
      informed.hostFunctions.add(PhpNames.fold(name));
    }
    return informed;
  }

  @Override
  public Unit lower(Source source, boolean interactive) {
    ParsedScript script = new MiniPhpParser(source).script();
    Diagnostics diagnostics = new Diagnostics(source);
    Unit unit =
        new PhpLowering(script, diagnostics, interactive, hostFunctions, source.numbers()).unit();
    diagnostics.throwIfAny();
    return unit;
  }

  @Override
  public boolean asksForDecimals(Source source) {
    return new MiniPhpScanner(source).asksForDecimals();
  }
}
