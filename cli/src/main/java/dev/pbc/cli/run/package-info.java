/**
 * Runs one script as {@link dev.pbc.cli.run.RunOptions} say.
 *
 * <p>This is the start-up path. It has no lambdas, and reaches JSON, tracing and profiling only
 * through classes that load when their option is given.
 */
@NullMarked
package dev.pbc.cli.run;

import org.jspecify.annotations.NullMarked;
