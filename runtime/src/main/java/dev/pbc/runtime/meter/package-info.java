/**
 * Counts what a run uses and stops it at its limits.
 *
 * <p>Steps are charged at calls, at backward jumps, and by library code in proportion to its work
 * (about one for each element visited). Bytes are charged before they are allocated, by a fixed
 * price list. Their sum is what the run has allocated. What it holds is estimated from above: what
 * the last count of its values found, and what it has allocated since. When that estimate nears the
 * limit, the meter asks for a new count. No count may depend on caches, hash codes, the machine or
 * the tier. The clock and cancellation are looked at every few thousand steps, so work that is not
 * charged cannot be stopped.
 */
@NullMarked
package dev.pbc.runtime.meter;

import org.jspecify.annotations.NullMarked;
