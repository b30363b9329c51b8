package dev.pbc.compiler.lang.classic;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.lang.primi.DialectLinter;
import dev.pbc.compiler.lang.primi.PrimiStmt;
import dev.pbc.compiler.lint.Findings;
import dev.pbc.runtime.lang.classic.ClassicRuntime;
import dev.pbc.runtime.source.Source;
import java.util.List;

/** Compiles Primi Classic. */
public final class ClassicFrontEnd implements FrontEnd {
  @Override
  public Unit lower(Source source, boolean interactive) {
    List<PrimiStmt> statements = new ClassicParser(new ClassicScanner(source)).program();
    return new ClassicLowering(new Definitions(statements, interactive), null).script(statements);
  }

  @Override
  public Unit check(Findings findings) {
    List<PrimiStmt> script =
        findings.adopt(
            new ClassicParser(new ClassicScanner(findings.source)).programDespiteErrors());
    new DialectLinter(findings, ClassicRuntime.INSTANCE, script).run();
    return new ClassicLowering(new Definitions(script, false), null).script(script);
  }

  @Override
  public boolean asksForDecimals(Source source) {
    return new ClassicScanner(source).asksForDecimals();
  }
}
