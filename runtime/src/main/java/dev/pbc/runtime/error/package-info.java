/**
 * How a run ends early. A {@link dev.pbc.runtime.error.ScriptError} is the script's own mistake,
 * which its handlers may catch; a {@link dev.pbc.runtime.error.LimitError} is the sandbox stopping
 * it, which nothing in the script can catch. Whoever throws either need not know where the script
 * is: the machine adds each call's position while it unwinds.
 */
@NullMarked
package dev.pbc.runtime.error;

import org.jspecify.annotations.NullMarked;
