package dev.pbc.compiler.miniphp;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.syntax.Diagnostics;
import dev.pbc.runtime.source.Source;

/** Parses MiniPHP and lowers it to the core tree. */
public final class MiniPhpFrontEnd implements FrontEnd {
  @Override
  public Unit lower(Source source, boolean interactive) {
    Script script = new MiniPhpParser(source).script();
    Diagnostics diagnostics = new Diagnostics(source);
    Unit unit = new Lowering(script, diagnostics, interactive).unit();
    diagnostics.throwIfAny();
    return unit;
  }
}
