/**
 * The rules that every program obeys.
 *
 * <p>The verifier checks everything that the machine takes for granted: operands are in range, the
 * operand stack has one depth at each instruction, and only a charged jump goes backwards. A
 * program that passes can fail only with a script error. Verifying takes time in proportion to the
 * program.
 */
@NullMarked
package dev.pbc.runtime.bytecode.verify;

import org.jspecify.annotations.NullMarked;
