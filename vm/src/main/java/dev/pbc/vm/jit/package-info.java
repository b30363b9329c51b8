/**
 * The JVM tier. It turns hot functions and loops into hidden classes, which HotSpot then compiles
 * to machine code.
 *
 * <p>{@code profile} decides what is hot, and samples types. {@code analysis} uses those to decide
 * which slots can be primitive locals. {@code codegen} writes the class. {@code support} has what
 * the class needs at run time: its guards, and the way back into the interpreter when one fails.
 * For everything else the class calls the same operations as the interpreters.
 */
@NullMarked
package dev.pbc.vm.jit;

import org.jspecify.annotations.NullMarked;
