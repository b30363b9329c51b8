/**
 * Checks the meter against reality: every operation of every language, on large and awkward values.
 *
 * <p>{@link dev.pbc.bench.meter.Operation} finds the operations by enumeration, so a new builtin or
 * method joins by itself. {@link dev.pbc.bench.meter.Sample} has the values. A {@link
 * dev.pbc.bench.meter.Trial} applies one operation once, and gives what was charged beside what was
 * really used. A test compares the bytes, and {@code bin/bench meter} the time.
 */
@NullMarked
package dev.pbc.bench.meter;

import org.jspecify.annotations.NullMarked;
