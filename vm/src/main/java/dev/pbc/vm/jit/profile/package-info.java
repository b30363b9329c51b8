/**
 * Decides when code is compiled, and records what the compiler will speculate on.
 *
 * <p>Each function has a {@link dev.pbc.vm.jit.profile.TieredFunction}. Hotness counters count its
 * calls and the iterations of its loops. Shortly before a counter reaches its threshold, the {@link
 * dev.pbc.vm.jit.profile.TypeProfiler} samples the operands of each instruction. When a guard in
 * compiled code fails, the code is deoptimised: it is dropped, the profile learns the new values,
 * and counting starts again.
 *
 * <p>Threads update counters and profiles without locks. A lost update only delays compiling, or
 * leads to a guard that fails.
 */
@NullMarked
package dev.pbc.vm.jit.profile;

import org.jspecify.annotations.NullMarked;
