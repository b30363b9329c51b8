package dev.pbc;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.embed.Importer;
import dev.pbc.vm.machine.LoadedProgram;
import java.util.Objects;

/** Adapts the host's {@link ImportLoader} to the {@link Importer} that the machine uses. */
final class LoaderImporter implements Importer {
  private final ImportLoader loader;

  LoaderImporter(ImportLoader loader) {
    this.loader = loader;
  }

  @Override
  public String resolve(String path, String importer) throws Exception {
    return Objects.requireNonNull(loader.resolve(path, importer), "the resolved name");
  }

  @Override
  public LoadedProgram load(String key, Meter meter) throws Exception {
    Script script;
    try {
      script = loader.load(key);
    } catch (SyntaxException refusal) {
      throw refusal.original();
    }
    if (script == null) {
      throw new ScriptError("cannot import '" + Str.of(key).abbreviated() + "': no such script");
    }
    Importer.charge(meter, script.size());
    return script.loaded();
  }
}
