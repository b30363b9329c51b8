/**
 * Compiles source text to bytecode, in three passes. A language's front end lowers the script to
 * the core tree. The resolver decides where each variable lives. The emitter writes the
 * instructions. Only the front end knows which language it is. {@link
 * dev.pbc.compiler.ScriptCompiler} runs the three in turn.
 */
@NullMarked
package dev.pbc.compiler;

import org.jspecify.annotations.NullMarked;
