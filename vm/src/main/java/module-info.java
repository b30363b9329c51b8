import dev.pbc.runtime.source.SourceCompiler;
import dev.pbc.vm.jsr223.EngineFactory;
import javax.script.ScriptEngineFactory;

/**
 * The engine. Only the package {@code dev.pbc} is API. It runs {@code .pbc} files by itself, and
 * source too when the module {@code dev.pbc.compiler} is present.
 */
module dev.pbc {
  requires dev.pbc.runtime;
  requires it.unimi.dsi.fastutil.core;
  requires java.scripting;
  requires org.objectweb.asm;
  requires static org.jspecify;

  exports dev.pbc;

  uses SourceCompiler;

  provides ScriptEngineFactory with
      EngineFactory.Primi,
      EngineFactory.PrimiClassic,
      EngineFactory.Firic,
      EngineFactory.Boomerang,
      EngineFactory.MiniPhp;
}
