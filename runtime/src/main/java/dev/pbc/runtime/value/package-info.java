/**
 * The values that all languages share, and the {@link dev.pbc.runtime.value.Run} that they live in.
 *
 * <p>A value is a plain Java object: {@code Nil.NIL}, {@code Boolean.TRUE} or {@code FALSE}
 * (compared by identity), a {@code Long}, a {@code Double}, a {@code Str}, {@code Table}, {@code
 * Sequence}, {@code Callable} or {@code Instance}, or a regex. Java's {@code null} is never a
 * value: it means unset or absent. Any other object (a host's handle, a loop's cursor, a caught
 * error) is opaque: a language passes it around, and answers anything else with a script error.
 *
 * <p>Tables and sequences keep their values in a {@code Container}, which unboxes them where it
 * can.
 *
 * <p>Whatever allocates or loops takes the meter and charges it first. Mutable values belong to one
 * run and one thread; constants are shared, and nothing changes them. A {@code HeapWalk} counts
 * what a run holds, starting from its {@code ShadowStack}.
 */
@NullMarked
package dev.pbc.runtime.value;

import org.jspecify.annotations.NullMarked;
