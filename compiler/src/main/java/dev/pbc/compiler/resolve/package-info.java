/**
 * Decides where each variable of the core tree lives, in one walk in the order of evaluation.
 *
 * <p>A variable gets a slot of its own in the function that declares it. Only the temporaries of a
 * {@code Let} are left to the emitter, which reuses their slots. A function that uses an outer
 * variable captures it, and so does every function in between.
 *
 * <p>A closure copies what it captures, unless the variable may change afterwards. In that case the
 * variable lives in an <em>upvalue</em>, which the closure shares. A variable may change after its
 * capture in three cases: a nested function stores to it, a store comes later in the walk than a
 * capture, or a store and a capture are both in one loop within the variable's scope.
 */
@NullMarked
package dev.pbc.compiler.resolve;

import org.jspecify.annotations.NullMarked;
