/**
 * Decides how a {@code Region} of register code is compiled: which slots are live at each
 * instruction, which {@code Representation} each has there, and what each instruction speculates
 * on.
 *
 * <p>There are two kinds of speculation, and a guard checks each. First, an instruction may assume
 * that an operand still has the type that was sampled. Second, where a path on which a slot is a
 * primitive meets a path on which it is an object, the object may be assumed to be the same kind of
 * number. That keeps a loop from boxing a parameter or an array element in every iteration.
 */
@NullMarked
package dev.pbc.vm.jit.analysis;

import org.jspecify.annotations.NullMarked;
