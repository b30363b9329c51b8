package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.lint.Findings;
import dev.pbc.runtime.source.Source;
import java.util.List;

/** Compiles modern Primi. */
public final class PrimiFrontEnd implements FrontEnd {
  @Override
  public Unit lower(Source source, boolean interactive) {
    AssignedNames assignedNames = new AssignedNames(interactive);
    PrimiParser parser = new PrimiParser(source, assignedNames);
    Unit unit = new PrimiLowering(assignedNames, null).script(parser.program());
    return new Unit(unit.main(), unit.classes(), parser.formatVersion());
  }

  @Override
  public Unit check(Findings findings) {
    AssignedNames assignedNames = new AssignedNames(false);
    List<PrimiStmt> script =
        findings.adopt(new PrimiParser(findings.source, assignedNames).programDespiteErrors());
    new PrimiLinter(findings, script).run();
    return new PrimiLowering(assignedNames, null).script(script);
  }

  @Override
  public boolean asksForDecimals(Source source) {
    return new PrimiScanner(source).asksForDecimals();
  }
}
