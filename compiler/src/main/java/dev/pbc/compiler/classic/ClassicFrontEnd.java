package dev.pbc.compiler.classic;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.primi.Stmt;
import dev.pbc.runtime.source.Source;
import java.util.List;

/** Compiles Primi Classic. */
public final class ClassicFrontEnd implements FrontEnd {
  @Override
  public Unit lower(Source source, boolean interactive) {
    List<Stmt> statements = new ClassicParser(new ClassicScanner(source)).program();
    return new ClassicLowering(new Definitions(statements, interactive), null).script(statements);
  }
}
