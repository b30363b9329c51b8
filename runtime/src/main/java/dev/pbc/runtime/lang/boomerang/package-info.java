/**
 * The runtime of Boomerang.
 *
 * <p>Every value is immutable. A list is a {@link dev.pbc.runtime.value.Sequence} that is extended
 * with {@code appended}, so the usual way to build one, by passing it on with one more element, is
 * linear. The language has no null and no map: a host's null is a value that can only be passed
 * around, compared and printed, and a host's map is a function from key to value.
 */
@NullMarked
package dev.pbc.runtime.lang.boomerang;

import org.jspecify.annotations.NullMarked;
