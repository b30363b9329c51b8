/**
 * The stack interpreter, which defines what the bytecode means. Read {@code StackInterpreter}
 * first.
 *
 * <p>It runs the instructions exactly as a {@code .pbc} file holds them, with no preparation. That
 * makes it the slowest tier, and the right one for three jobs: running code that runs only once,
 * showing each instruction to an {@link dev.pbc.vm.stack.Observer}, and checking the other tiers.
 */
@NullMarked
package dev.pbc.vm.stack;

import org.jspecify.annotations.NullMarked;
