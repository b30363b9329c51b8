/**
 * The JVM tier: turns hot functions and loops into hidden classes, which HotSpot compiles in turn.
 *
 * <p>{@code analysis} decides, from the types that the interpreter saw, which slots can be
 * primitive locals. {@code codegen} writes the class. {@code support} is what the class runs
 * against: the checks of its guesses, and the way back into the interpreter when one fails. For
 * everything else it calls the same methods as the interpreter, so the tiers cannot disagree.
 */
@NullMarked
package dev.pbc.vm.jit;

import org.jspecify.annotations.NullMarked;
