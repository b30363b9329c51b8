/**
 * The core tree: the one small language that every front end lowers to.
 *
 * <p>Everything is an expression. The only control flow is {@code If}, an endless {@code Loop}, a
 * {@code ForEach} over a cursor, and {@code Exit} from a {@code Labeled} expression. Every kind of
 * loop, with its break and continue, is made of those. A front end decides which {@link
 * dev.pbc.compiler.core.Variable} each name means, because that is where languages differ most. It
 * need not know about slots, captures or upvalues. A node that can fail has a position {@code at},
 * which is an offset into the source.
 */
@NullMarked
package dev.pbc.compiler.core;

import org.jspecify.annotations.NullMarked;
