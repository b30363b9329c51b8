/**
 * The front end of MiniPHP, an expression-oriented subset of PHP.
 *
 * <p>The parser, in three layers (expressions, statements, declarations), builds a {@code
 * ParsedScript} of {@code PhpExpr} trees. Lowering is a second pass because functions and classes
 * are hoisted, and because a variable's later capture by reference changes what its earlier uses
 * must do.
 *
 * <p>Top-level variables are globals named with their dollar sign, and functions are globals under
 * their lower-case names. Arrays are values, copied lazily: {@code Aliasing} decides where the code
 * must tell the runtime that a table has a second holder.
 */
@NullMarked
package dev.pbc.compiler.lang.miniphp;

import org.jspecify.annotations.NullMarked;
