/**
 * Tracing and profiling. Both watch a program that was linked to announce each instruction, so an
 * ordinary run pays nothing for them. Neither touches the meter, so steps and bytes stay the same.
 */
@NullMarked
package dev.pbc.cli.observe;

import org.jspecify.annotations.NullMarked;
