/**
 * Writes and defines the JVM class for a region.
 *
 * <p>{@code EntryWriter} writes the methods and {@code BodyWriter} their control flow. The classes
 * whose names end in {@code Code} each write one family of instructions, using {@code Operands} for
 * values and {@code Guards} for checks. All side exits share their code in {@code SideExits}.
 *
 * <p>A new class runs first in HotSpot's interpreter and then with profiling, where every call is
 * slow. And HotSpot's time to compile it grows with all that it inlines. So a fast path is written
 * as plain JVM instructions, with at most a few tiny helpers. Everything else is one call of the
 * operation that the interpreters use.
 *
 * <p>The class is hidden and only its prototype refers to it, so it is unloaded with its script.
 */
@NullMarked
package dev.pbc.vm.jit.codegen;

import org.jspecify.annotations.NullMarked;
