/**
 * What the machine asks of a language. The machine decides the cases on which all languages agree
 * (see {@link dev.pbc.runtime.bytecode.BinaryOperator}). It passes every other case to the
 * program's {@link dev.pbc.runtime.lang.LanguageRuntime}, in every tier. Each language has a
 * package below this one.
 */
@NullMarked
package dev.pbc.runtime.lang;

import org.jspecify.annotations.NullMarked;
