/**
 * The front end of Boomerang.
 *
 * <p>A name means the innermost variable that is bound <em>when it is read</em>, and yet nothing is
 * looked up by name at run time. The parser notes which names each function and loop assigns, and
 * those become its variables. {@link dev.pbc.compiler.lang.boomerang.BoomerangScopes} then follows
 * the order of evaluation: a read is one load where the variable is sure to be bound, and otherwise
 * tests whether it is set and falls back on the scope outside.
 */
@NullMarked
package dev.pbc.compiler.lang.boomerang;

import org.jspecify.annotations.NullMarked;
