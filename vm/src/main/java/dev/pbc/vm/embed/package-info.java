/**
 * Connects the machine to whoever runs scripts on it: the public API and the command.
 *
 * <p>A {@link dev.pbc.vm.embed.ScriptInstance} is one script's variables on one machine. All work
 * in it passes through its {@code SandboxBoundary}. That gives each run a fresh budget, less the
 * memory that the instance still holds, which {@code RetainedSize} estimates. If a host function
 * calls back into the script, that call is part of the run in progress.
 *
 * <p>Data that crosses a boundary is copied and charged for: to Java by {@code ToJava}, between the
 * languages of two imported scripts by {@code ToLanguage}, and from Java by the package {@code
 * vm.host}, which can also show it in place. Functions cross as wrappers that copy their arguments
 * and results. What all of a host's instances have in common is in a {@link
 * dev.pbc.vm.embed.HostPrelude}.
 */
@NullMarked
package dev.pbc.vm.embed;

import org.jspecify.annotations.NullMarked;
