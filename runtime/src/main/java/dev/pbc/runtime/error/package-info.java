/**
 * The two ways in which a run ends early. A {@link dev.pbc.runtime.error.ScriptError} is the
 * script's own mistake, which its handlers may catch. A {@link dev.pbc.runtime.error.LimitError}
 * comes from the sandbox, and nothing in the script can catch it. Code that throws either need not
 * know where the script is, because the machine adds each call's position while it unwinds.
 */
@NullMarked
package dev.pbc.runtime.error;

import org.jspecify.annotations.NullMarked;
