/**
 * What the machine asks of a language. The machine decides the cases on which all languages agree
 * (see {@link dev.pbc.runtime.bytecode.BinaryOperator}), and hands every other to the program's
 * {@link dev.pbc.runtime.lang.LanguageRuntime}, the same one in both tiers.
 */
@NullMarked
package dev.pbc.runtime.lang;

import org.jspecify.annotations.NullMarked;
