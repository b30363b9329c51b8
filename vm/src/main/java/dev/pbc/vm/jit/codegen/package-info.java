/**
 * Writes and defines the class for a planned region.
 *
 * <p>Each variable has up to three JVM locals, one for each form. Most instructions become one call
 * of a small static method with constants as arguments, which HotSpot inlines and folds. HotSpot
 * inlines by bytecode size, so the code is kept short: checks throw instead of branching, and all
 * ways back to the interpreter share their code.
 *
 * <p>The class is hidden and nothing but its routine refers to it, so it unloads with its script.
 */
@NullMarked
package dev.pbc.vm.jit.codegen;

import org.jspecify.annotations.NullMarked;
