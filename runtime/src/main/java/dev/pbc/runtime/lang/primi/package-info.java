/**
 * The runtime of Primi, and the parts that Primi Classic shares with it.
 *
 * <p>An array is a {@code Table}, which all its holders share. A string is a value, so writing into
 * one gives a new string. {@link dev.pbc.runtime.lang.primi.DialectRuntime} has the rules on which
 * the two dialects agree, and leaves keys, text and error messages to each. The other public
 * classes also serve both. {@link dev.pbc.runtime.lang.primi.PrimiRuntime} is the modern dialect,
 * with its operators, its printing, and a library that is split by the type of the first argument.
 */
@NullMarked
package dev.pbc.runtime.lang.primi;

import org.jspecify.annotations.NullMarked;
