package dev.pbc.compiler.lang.firic;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.syntax.Diagnostics;
import dev.pbc.runtime.source.Source;
import java.util.List;

/** Turns Firic source into the core tree. */
public final class FiricFrontEnd implements FrontEnd {
  @Override
  public Unit lower(Source source, boolean interactive) {
    List<FiricStmt> program = new FiricParser(source).program();
    Diagnostics diagnostics = new Diagnostics(source);
    Node body = new StatementLowering(diagnostics, interactive).program(program);
    diagnostics.throwIfAny();
    return Unit.of(List.of(), body);
  }

  @Override
  public boolean asksForDecimals(Source source) {
    return new FiricScanner(source).asksForDecimals();
  }
}
