/**
 * The number model that all languages share: 64-bit integers that overflow into IEEE doubles.
 *
 * <p>Where a parameter or result is an {@code Object}, it is a {@code Long} or a {@code Double}.
 * Nothing here raises a script error: the caller rules out a zero divisor and words the message.
 * Whatever may be slow takes the meter. Every result is the same on every machine and Java version.
 */
@NullMarked
package dev.pbc.runtime.lib.number;

import org.jspecify.annotations.NullMarked;
