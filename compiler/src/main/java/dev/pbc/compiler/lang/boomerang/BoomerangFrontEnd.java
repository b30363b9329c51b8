package dev.pbc.compiler.lang.boomerang;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.lint.Findings;
import dev.pbc.compiler.syntax.Diagnostics;
import dev.pbc.runtime.source.Source;
import java.util.List;

/** Turns Boomerang source into the core tree. */
public final class BoomerangFrontEnd implements FrontEnd {
  /** Nothing is ever assumed about a global, so a prompt needs no special treatment. */
  @Override
  public Unit lower(Source source, boolean interactive) {
    return lower(source, new BoomerangParser(source).program());
  }

  @Override
  public Unit check(Findings findings) {
    List<BoomerangExpr> program =
        findings.adopt(new BoomerangParser(findings.source).programDespiteErrors());
    new BoomerangLinter(findings, program).run();
    return lower(findings.source, program);
  }

  private static Unit lower(Source source, List<BoomerangExpr> program) {
    Diagnostics diagnostics = new Diagnostics(new BoomerangScanner(source));
    Node body = new BoomerangLowering(new BoomerangScopes(diagnostics)).program(program);
    diagnostics.throwIfAny();
    return Unit.of(List.of(), body);
  }

  @Override
  public boolean asksForDecimals(Source source) {
    return new BoomerangScanner(source).asksForDecimals();
  }
}
