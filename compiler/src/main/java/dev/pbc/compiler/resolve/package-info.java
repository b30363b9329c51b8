/**
 * Settles where each variable of the core tree lives, in one walk in the order of evaluation.
 *
 * <p>A variable gets a slot of its own in the function that declares it; only the temporaries of a
 * {@code Let} are left for the emitter, which reuses their slots. A function that uses an outer
 * variable captures it, and so does every function in between.
 *
 * <p>A closure copies what it captures unless the variable may change afterwards. Then the variable
 * is a cell, which the closure shares. It may change if a nested function stores to it, if a store
 * comes later in the walk than a capture, or if both are in one loop within the variable's scope.
 */
@NullMarked
package dev.pbc.compiler.resolve;

import org.jspecify.annotations.NullMarked;
