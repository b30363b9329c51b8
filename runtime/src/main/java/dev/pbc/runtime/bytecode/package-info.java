/**
 * A compiled script, exactly as a {@code .pbc} file holds it.
 *
 * <p>A {@link dev.pbc.runtime.bytecode.Program} has one constant pool, the names of its globals,
 * its classes and its functions. Function 0 is the top level. A function's code is a sequence of
 * {@link dev.pbc.runtime.bytecode.Opcode}s that work on an operand stack and on variables. Jumps
 * name instructions by index, not by byte.
 *
 * <p>A variable is a local of the call, a capture of the closure, or a global. It may be unset,
 * which a value on the stack never is. A closure copies a plain variable when it captures it. A
 * variable that can change after that is declared to live in an <em>upvalue</em>, which the
 * closures share.
 *
 * <p>Nothing here is designed for speed. The faster tiers translate it into a form of their own.
 */
@NullMarked
package dev.pbc.runtime.bytecode;

import org.jspecify.annotations.NullMarked;
