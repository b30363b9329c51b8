/**
 * Connects the machine to whoever runs scripts on it: the public API and the command.
 *
 * <p>A {@link dev.pbc.vm.embed.ScriptInstance} is one script's variables on one machine. All work
 * in it passes through its {@code SandboxBoundary}. That gives each run a fresh budget, less the
 * memory that the instance still holds, which {@code RetainedSize} estimates. If a host function
 * calls back into the script, that call is part of the run in progress.
 *
 * <p>Data never crosses a boundary by reference. It is copied and charged for: from Java by {@code
 * FromJava}, to Java by {@code ToJava}, and between the languages of two imported scripts by {@code
 * ToLanguage}. Functions cross as wrappers that copy their arguments and results.
 */
@NullMarked
package dev.pbc.vm.embed;

import org.jspecify.annotations.NullMarked;
