/**
 * The register interpreter, and the linker that translates stack bytecode for it.
 *
 * <p>The operand stack has the same depth each time that an instruction is reached. So every stack
 * position can be a fixed slot of the frame, like a register. {@code StackToRegister} uses this to
 * merge instructions: an {@link dev.pbc.vm.register.Instruction} reads its operands straight from
 * variables and constants, and writes its result straight to a variable. {@code LOAD i; INTEGER 1;
 * ADD; STORE i} becomes one instruction, a comparison branches by itself, and a forward jump costs
 * nothing. The top level's frame starts with the globals, so they are as quick there as locals.
 *
 * <p>{@code RegisterInterpreter} has the loop and the calls, and {@code Dispatch} the other cases.
 *
 * <p>A function is linked when it is first called, and register code never reaches a file. The JVM
 * tier compiles this code. The interpreter knows it only as an {@link
 * dev.pbc.vm.register.Optimiser}.
 */
@NullMarked
package dev.pbc.vm.register;

import org.jspecify.annotations.NullMarked;
