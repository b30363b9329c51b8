/**
 * Turns verified bytecode into what both tiers run.
 *
 * <p>The depth of the operand stack is the same each time that an instruction is reached, so every
 * stack position is a fixed slot of the frame, after the variables. The {@code StackToRegister}
 * uses that to make superinstructions of the most general kind: an {@code Instruction} reads its
 * operands straight from variables and constants, writes its result straight to a variable, and a
 * comparison branches by itself. {@code LOAD i; INTEGER 1; ADD; STORE i} is one dispatch, and a
 * forward jump is none. The top level's frame starts with the globals, so they are as quick there
 * as locals.
 *
 * <p>None of this reaches a file. Functions are translated at their first call.
 */
@NullMarked
package dev.pbc.vm.register;

import org.jspecify.annotations.NullMarked;
