/**
 * The front end of Firic.
 *
 * <p>The parser builds {@link dev.pbc.compiler.lang.firic.FiricStmt}s and {@link
 * dev.pbc.compiler.lang.firic.FiricExpr}s, and a second pass lowers them. Two passes are needed
 * because a nested function can see names that are declared further down in the blocks around it.
 * {@link dev.pbc.compiler.lang.firic.FiricScopes} implements that rule. Assignments to constants
 * and repeated declarations are found here. The only check left for run time is whether a
 * variable's declaration has run, and until it has, the variable is unset.
 */
@NullMarked
package dev.pbc.compiler.lang.firic;

import org.jspecify.annotations.NullMarked;
