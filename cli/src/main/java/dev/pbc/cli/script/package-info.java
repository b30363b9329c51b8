/**
 * Turns a name on the command line into a program, and what a program throws into a message.
 *
 * <p>{@link dev.pbc.cli.script.ScriptFiles} passes each source that it reads to the {@link
 * dev.pbc.cli.script.Reporter}, which can then quote the line of any position in it.
 */
@NullMarked
package dev.pbc.cli.script;

import org.jspecify.annotations.NullMarked;
