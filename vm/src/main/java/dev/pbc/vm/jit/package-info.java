/**
 * The JVM tier. It turns hot functions and loops into hidden classes, which HotSpot then compiles
 * to machine code.
 *
 * <p>{@code profile} decides what is hot, and samples types. {@code analysis} uses those to decide
 * how each slot is held: as a primitive, or as a reference of a known class. {@code codegen} writes
 * the class. {@code support} has what the class needs at run time: arithmetic on tagged numbers,
 * intrinsics, and the way back into the interpreter when a guard fails. For everything else the
 * class calls the same operations as the interpreters.
 */
@NullMarked
package dev.pbc.vm.jit;

import org.jspecify.annotations.NullMarked;
