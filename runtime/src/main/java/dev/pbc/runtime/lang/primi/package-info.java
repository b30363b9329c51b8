/**
 * The runtime of Primi, and what Primi Classic shares with it.
 *
 * <p>An array is a {@code Table} that all its holders share; a string is a value, so writing into
 * one gives a new string. {@link dev.pbc.runtime.lang.primi.DialectRuntime} has the rules on which
 * the two dialects agree, and asks each for its keys, its text and its wording. The other public
 * classes serve both too. {@link dev.pbc.runtime.lang.primi.PrimiRuntime} is the modern dialect,
 * with its operators, its printing, and a library that is split by the type of the first argument.
 */
@NullMarked
package dev.pbc.runtime.lang.primi;

import org.jspecify.annotations.NullMarked;
