/**
 * The runtime of Firic.
 *
 * <p>An array is a {@link dev.pbc.runtime.value.Sequence} and a dictionary is a {@link
 * dev.pbc.runtime.value.Table}. Both change in place and compare by identity, so only printing ever
 * walks a nested value. Nothing converts implicitly, except that {@code +} prints whatever it joins
 * to a string.
 */
@NullMarked
package dev.pbc.runtime.lang.firic;

import org.jspecify.annotations.NullMarked;
