/**
 * The core tree: the one small language that every front end lowers to.
 *
 * <p>Everything is an expression. Control flow is only {@code If}, an endless {@code Loop}, and
 * {@code Exit} from a {@code Labeled} expression; every kind of loop, with its break and continue,
 * is made of those. A front end decides which {@link dev.pbc.compiler.core.Variable} each name
 * means, for that is where languages differ most. It need not know about slots, captures or cells.
 * A node that can fail has a position {@code at}, an offset into the source.
 */
@NullMarked
package dev.pbc.compiler.core;

import org.jspecify.annotations.NullMarked;
