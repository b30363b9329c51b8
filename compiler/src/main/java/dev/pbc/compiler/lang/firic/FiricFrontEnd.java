package dev.pbc.compiler.lang.firic;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.lint.Findings;
import dev.pbc.compiler.syntax.Diagnostics;
import dev.pbc.runtime.source.Source;
import java.util.List;

/** Turns Firic source into the core tree. */
public final class FiricFrontEnd implements FrontEnd {
  @Override
  public Unit lower(Source source, boolean interactive) {
    return lower(source, new FiricParser(source).program(), interactive);
  }

  @Override
  public Unit check(Findings findings) {
    List<FiricStmt> program =
        findings.adopt(new FiricParser(findings.source).programDespiteErrors());
    new FiricLinter(findings, program).run();
    return lower(findings.source, program, false);
  }

  private static Unit lower(Source source, List<FiricStmt> program, boolean interactive) {
    Diagnostics diagnostics = new Diagnostics(new FiricScanner(source));
    Node body = new StatementLowering(diagnostics, interactive).program(program);
    diagnostics.throwIfAny();
    return Unit.of(List.of(), body);
  }

  @Override
  public boolean asksForDecimals(Source source) {
    return new FiricScanner(source).asksForDecimals();
  }
}
