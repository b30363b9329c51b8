/** Turns source into bytecode. It exports nothing: the engine finds it as a service. */
module dev.pbc.compiler {
  requires dev.pbc.runtime;
  requires it.unimi.dsi.fastutil.core;
  requires static org.jspecify;

  provides dev.pbc.runtime.source.SourceCompiler with
      dev.pbc.compiler.ScriptCompiler;
}
