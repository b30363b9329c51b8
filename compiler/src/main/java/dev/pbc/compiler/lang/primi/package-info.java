/**
 * The front end of Primi, and the parts that Primi Classic shares with it.
 *
 * <p>Both dialects parse into one syntax tree, {@link dev.pbc.compiler.lang.primi.PrimiExpr} and
 * {@link dev.pbc.compiler.lang.primi.PrimiStmt}. The classes named {@code Dialect...} read and
 * lower the common constructs. {@code PrimiParser} and {@code PrimiLowering} add the modern ones.
 *
 * <p>In Primi each call starts with a copy of the scope in which the function was created. No whole
 * scope is ever copied here: {@code CallScope} works out which few variables need a copy of their
 * own.
 */
@NullMarked
package dev.pbc.compiler.lang.primi;

import org.jspecify.annotations.NullMarked;
