/** The warnings that need only bytecode, and so apply to a {@code .pbc} file too. */
@NullMarked
package dev.pbc.compiler.check;

import org.jspecify.annotations.NullMarked;
