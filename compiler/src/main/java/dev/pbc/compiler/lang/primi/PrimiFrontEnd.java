package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Unit;
import dev.pbc.runtime.source.Source;
import java.util.List;

/** Compiles modern Primi. */
public final class PrimiFrontEnd implements FrontEnd {
  @Override
  public Unit lower(Source source, boolean interactive) {
    AssignedNames assignedNames = new AssignedNames(interactive);
    List<PrimiStmt> statements = new PrimiParser(source, assignedNames).program();
    return new PrimiLowering(assignedNames, null).script(statements);
  }
}
