/**
 * Runs linked code.
 *
 * <p>Shared by all threads: a {@code LoadedProgram} and its {@code Prototype}s, which warm up once.
 * Owned by one: a {@code Machine} (meter, output, chance) and an {@code Environment} (globals).
 *
 * <p>The {@code RegisterInterpreter} keeps script calls in {@code Frame}s on the heap. What each
 * instruction means is in {@code Operators}, {@code Containers}, {@code Members}, {@code Variables}
 * and {@code Calls}: small static methods, which compiled code calls too. Each decides the cases
 * that all languages agree on and hands the rest to the language.
 *
 * <p>The machine knows the JVM tier only as a {@code CodeGenerator}; {@code Tiering} decides when
 * to use it, and {@code TypeProfiler} gathers the types that it will guess from.
 */
@NullMarked
package dev.pbc.vm.machine;

import org.jspecify.annotations.NullMarked;
