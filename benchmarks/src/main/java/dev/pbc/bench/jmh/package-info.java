/**
 * What is too short to time as a whole process, measured warm inside one. {@code bin/bench jmh
 * NAME} runs the benchmarks whose names match.
 */
@NullMarked
package dev.pbc.bench.jmh;

import org.jspecify.annotations.NullMarked;
