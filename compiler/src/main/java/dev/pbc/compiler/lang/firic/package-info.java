/**
 * The front end of Firic.
 *
 * <p>The parser builds {@link dev.pbc.compiler.lang.firic.FiricStmt}s and {@link
 * dev.pbc.compiler.lang.firic.FiricExpr}s, and a second pass lowers them. It takes two passes
 * because a nested function sees names that the blocks around it declare further down; {@link
 * dev.pbc.compiler.lang.firic.FiricScopes} holds that rule. Constants and repeated declarations are
 * checked here, so all that remains for run time is a variable whose declaration has not run: it is
 * unset.
 */
@NullMarked
package dev.pbc.compiler.lang.firic;

import org.jspecify.annotations.NullMarked;
