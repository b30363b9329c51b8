/**
 * From a name on the command line to a program, and from what a program throws to a message.
 *
 * <p>{@link dev.pbc.cli.script.ScriptFiles} tells each source it reads to the {@link
 * dev.pbc.cli.script.Reporter}, which can then quote the line of any position in it.
 */
@NullMarked
package dev.pbc.cli.script;

import org.jspecify.annotations.NullMarked;
