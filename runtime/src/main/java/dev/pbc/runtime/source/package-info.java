/**
 * Script text, places in it, and what is wrong at those places.
 *
 * <p>The compiler names a place by a plain {@code int}, an offset into a {@link Source}. Only when
 * a place is stored or shown does it become a {@link Position}. A {@link Diagnostic} is a message
 * at a position, and a {@link CompileError} carries all those of one compilation.
 */
@NullMarked
package dev.pbc.runtime.source;

import org.jspecify.annotations.NullMarked;
