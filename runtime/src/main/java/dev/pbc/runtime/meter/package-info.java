/**
 * Counts what a run uses and stops it at its limits.
 *
 * <p>Steps are charged at calls, at backward jumps, and by library code in proportion to its work
 * (about one for each element visited). Bytes are charged before they are allocated, by a fixed
 * price list, and a script never gets them back. Neither count may depend on caches, hash codes,
 * the machine or the tier. The clock and cancellation are looked at every few thousand steps, so
 * work that is not charged cannot be stopped.
 */
@NullMarked
package dev.pbc.runtime.meter;

import org.jspecify.annotations.NullMarked;
