/**
 * Plans the compilation of a {@code Region} of linked code: which slots are live at each
 * instruction, the {@code Representation} that each has there, and what each instruction may guess.
 *
 * <p>Guesses are made in two places. An instruction may guess that an operand has the type that it
 * had when it was sampled. And where a path on which a slot is a primitive meets one on which it is
 * an object, the second may guess that the object is such a number; that is what keeps a parameter
 * or an array element that a loop updates from being boxed in every round.
 */
@NullMarked
package dev.pbc.vm.jit.analysis;

import org.jspecify.annotations.NullMarked;
