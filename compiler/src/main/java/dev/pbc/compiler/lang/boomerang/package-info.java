/**
 * The front end of Boomerang.
 *
 * <p>A name means the innermost variable that is bound <em>at the time when it is read</em>. Even
 * so, nothing is looked up by name at run time. The parser notes which names each function and loop
 * assigns, and those become its variables. {@link dev.pbc.compiler.lang.boomerang.BoomerangScopes}
 * then follows the order of evaluation. If a variable is surely bound, reading it is one load.
 * Otherwise the code tests whether it is set, and falls back on the enclosing scope.
 */
@NullMarked
package dev.pbc.compiler.lang.boomerang;

import org.jspecify.annotations.NullMarked;
