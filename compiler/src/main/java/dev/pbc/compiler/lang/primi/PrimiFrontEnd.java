package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Unit;
import dev.pbc.runtime.source.Source;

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
  public boolean asksForDecimals(Source source) {
    return new PrimiScanner(source).asksForDecimals();
  }
}
