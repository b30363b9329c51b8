/**
 * Tracing and profiling. Both observe the stack interpreter, so the other tiers pay nothing for
 * them. Neither touches the meter, so steps and bytes stay the same.
 */
@NullMarked
package dev.pbc.cli.observe;

import org.jspecify.annotations.NullMarked;
