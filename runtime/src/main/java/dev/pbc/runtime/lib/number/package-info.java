/**
 * The number model that all languages share: 64-bit integers that overflow into reals. A real is an
 * IEEE double, or in decimal mode a decimal of 34 digits. One script never has both kinds.
 *
 * <p>Where a parameter or result is an {@code Object}, it is a {@code Long}, a {@code Double} or a
 * {@code BigDecimal}. The caller rules out a zero divisor and words the message. The only script
 * errors raised here are for a decimal that would be infinite or NaN. Whatever may be slow takes
 * the meter. Every result is the same on every machine and Java version.
 */
@NullMarked
package dev.pbc.runtime.lib.number;

import org.jspecify.annotations.NullMarked;
