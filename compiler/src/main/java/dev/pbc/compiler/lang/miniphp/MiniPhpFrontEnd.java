package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.lint.Findings;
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
    MiniPhpParser parser = new MiniPhpParser(source);
    return lower(source, parser.script(parser.program()), interactive);
  }

  @Override
  public Unit check(Findings findings) {
    MiniPhpParser parser = new MiniPhpParser(findings.source);
    ParsedScript script = parser.script(findings.adopt(parser.programDespiteErrors()));
    new PhpLinter(findings, script).run();
    return lower(findings.source, script, false);
  }

  private Unit lower(Source source, ParsedScript script, boolean interactive) {
    Diagnostics diagnostics = new Diagnostics(new MiniPhpScanner(source));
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
