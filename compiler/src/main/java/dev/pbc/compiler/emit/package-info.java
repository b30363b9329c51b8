/**
 * Turns the resolved core tree into bytecode, in one walk.
 *
 * <p>Each node is emitted for a {@code Use}: its value is wanted, or only its effect, or it is the
 * function's result, or it decides a jump. The use is passed down to the leaves, so the code never
 * pushes a value only to pop or test it.
 *
 * <p>{@code FunctionEmitter} walks the tree, and leaves jumps, exits and handlers to {@code
 * ControlEmitter} and {@code ExitEmitter}. Below them, {@code CodeBuilder} tracks the depth of the
 * stack and drops unreachable code. So the walk need not care whether control comes back from a
 * child.
 */
@NullMarked
package dev.pbc.compiler.emit;

import org.jspecify.annotations.NullMarked;
