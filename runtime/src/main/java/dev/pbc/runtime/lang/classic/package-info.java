/**
 * The runtime of Primi Classic, built on the arrays and strings of {@link
 * dev.pbc.runtime.lang.primi}.
 *
 * <p>Its operators convert between numbers and strings, each by its own rule. It has no builtin
 * functions, only methods of numbers, strings and arrays. Nil is the "no value" of a function
 * without a result; it, and function values, reach a script's variables only from outside.
 */
@NullMarked
package dev.pbc.runtime.lang.classic;

import org.jspecify.annotations.NullMarked;
