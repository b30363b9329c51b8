/**
 * A compiled script, exactly as a {@code .pbc} file holds it.
 *
 * <p>A {@link dev.pbc.runtime.bytecode.Program} has one constant pool, the names of its globals,
 * its classes and its functions; function 0 is the top level. A function's code is a sequence of
 * {@link dev.pbc.runtime.bytecode.Opcode}s that work on an operand stack and on variables. A
 * variable is a local of the call, a capture of the closure or a global, and it may be unset; a
 * value on the stack never is. A local or capture is declared either plain, which closures copy, or
 * a cell, which they share. Jumps name instructions by index, not by byte.
 *
 * <p>Nothing here is for speed: the linker derives what the machine runs.
 */
@NullMarked
package dev.pbc.runtime.bytecode;

import org.jspecify.annotations.NullMarked;
