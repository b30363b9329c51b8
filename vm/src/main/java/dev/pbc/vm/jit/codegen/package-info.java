/**
 * Writes and defines the JVM class for a region.
 *
 * <p>Each variable has up to three JVM locals, one for each representation. Most instructions
 * become one call of a small static method with constants as arguments, which HotSpot inlines and
 * folds. HotSpot decides what to inline by bytecode size, so the code is kept short: guards throw
 * instead of branching, and all side exits share their code.
 *
 * <p>The class is hidden and only its prototype refers to it, so it is unloaded with its script.
 */
@NullMarked
package dev.pbc.vm.jit.codegen;

import org.jspecify.annotations.NullMarked;
