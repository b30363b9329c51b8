/**
 * Decides how a {@code Region} of register code is compiled: which slots are live at each
 * instruction, which {@code Representation} each has there, and what each instruction speculates
 * on.
 *
 * <p>There are two kinds of speculation, and a guard checks each. First, a value of unknown type
 * may be assumed to have the type that was sampled. That is checked once, where the value is
 * produced or where paths meet, if {@code Demand} says that anything will look into it. Second,
 * {@code Specialiser} may give an instruction a fast path that all its samples have fitted. {@code
 * Parts} then cuts a large region into methods.
 */
@NullMarked
package dev.pbc.vm.jit.analysis;

import org.jspecify.annotations.NullMarked;
