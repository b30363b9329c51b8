/**
 * From text to bytecode. A language's front end lowers a script to the core tree; the resolver
 * settles where each variable lives; the emitter writes the instructions. Only the first of these
 * knows which language it is. {@link dev.pbc.compiler.ScriptCompiler} runs the three in turn.
 */
@NullMarked
package dev.pbc.compiler;

import org.jspecify.annotations.NullMarked;
