/**
 * The front end of Primi Classic, built on the syntax tree and base classes of {@link
 * dev.pbc.compiler.lang.primi}.
 *
 * <p>A function sees only its own variables. Functions are not values. Each is kept in a variable
 * whose name no script can write: {@code f()} for the function {@code f}. A call that gives no
 * value returns nil, and code that would use that nil fails instead.
 */
@NullMarked
package dev.pbc.compiler.lang.classic;

import org.jspecify.annotations.NullMarked;
