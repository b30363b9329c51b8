package dev.pbc.vm.embed;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.vm.machine.LoadedProgram;

/**
 * Finds the scripts that {@code import} names.
 *
 * <p>Either method may throw a {@code ScriptError}, which the script sees unchanged. Any other
 * exception becomes the cause of a script error. If it is a {@code CompileError}, that script error
 * takes over its message and position.
 */
public interface Importer {
  /** The memory assumed for loaded code, for each character of source or byte of a file. */
  int BYTES_PER_CHARACTER = 16;

  /** The key of the script that a path means in the script with the key {@code importer}. */
  String resolve(String path, String importer) throws Exception;

  /** Loads the script with that key, and calls {@link #charge} as soon as its size is known. */
  LoadedProgram load(String key, Meter meter) throws Exception;

  /** Charges for compiling or reading a script of so many characters or bytes. */
  static void charge(Meter meter, long size) {
    meter.allocateArray(size, BYTES_PER_CHARACTER);
    meter.step(size);
  }
}
