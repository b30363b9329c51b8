/**
 * What stands between the machine and whoever runs scripts on it: the public API and the command.
 *
 * <p>A {@link dev.pbc.vm.embed.ScriptInstance} is one script's variables on one machine. All work
 * in it goes through its {@code SandboxBoundary}, which gives each outermost entry a fresh budget,
 * less what the {@code RetainedSize} says the realm still holds. Work that a host function starts
 * from inside a run is part of that run.
 *
 * <p>Data never crosses a boundary by reference. It is copied, under the meter: from Java by {@code
 * FromJava}, to Java by {@code ToJava}, and between the languages of two imported scripts by {@code
 * ToLanguage}. Functions cross as wrappers that copy their arguments and results.
 */
@NullMarked
package dev.pbc.vm.embed;

import org.jspecify.annotations.NullMarked;
