/**
 * Turns the resolved core tree into bytecode, in one walk.
 *
 * <p>Each node is emitted for a {@code Use}: its value is wanted, or only its effect, or it is the
 * function's result, or it decides a jump. Passing the use down to the leaves is what keeps the
 * code free of values that are pushed only to be popped or tested.
 *
 * <p>{@code FunctionEmitter} walks the tree, and leaves jumps, exits and handlers to {@code
 * ControlEmitter} and {@code ExitEmitter}. Under them {@code CodeBuilder} tracks the stack's depth
 * and drops whatever cannot be reached, so the walk need not care whether a child comes back.
 */
@NullMarked
package dev.pbc.compiler.emit;

import org.jspecify.annotations.NullMarked;
