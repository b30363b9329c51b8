/**
 * What {@code bin/fuzz} runs. A {@link dev.pbc.vm.fuzz.Target} takes any bytes, and throws only if
 * they show a fault of ours. Jazzer looks for such bytes through {@link dev.pbc.vm.fuzz.Fuzzer};
 * the build only runs a sample of the seeds, and needs no Jazzer for that.
 */
@NullMarked
package dev.pbc.vm.fuzz;

import org.jspecify.annotations.NullMarked;
