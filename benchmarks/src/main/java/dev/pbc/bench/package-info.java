/**
 * The reports of {@code bin/bench}.
 *
 * <p>A report times whole processes, start-up included, because that is what a user waits for. Each
 * {@link dev.pbc.bench.Job} is a command line and the output it must print, so a wrong answer is
 * never counted as a fast one. Jobs that are compared take turns, and results are ratios between
 * them: a ratio survives a slow or busy machine better than a time does.
 */
@NullMarked
package dev.pbc.bench;

import org.jspecify.annotations.NullMarked;
