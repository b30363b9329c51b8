/**
 * The front end of Primi Classic, built on the syntax tree and base classes of {@link
 * dev.pbc.compiler.lang.primi}.
 *
 * <p>A function sees no variable but its own. Functions are not values: each lives in a variable
 * whose name no script can spell, {@code f()} for {@code f}. A call that gives no value gives nil,
 * and the code that would use that nil fails instead.
 */
@NullMarked
package dev.pbc.compiler.lang.classic;

import org.jspecify.annotations.NullMarked;
