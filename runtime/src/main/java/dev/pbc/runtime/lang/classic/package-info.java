/**
 * The runtime of Primi Classic, built on the arrays and strings of {@link
 * dev.pbc.runtime.lang.primi}.
 *
 * <p>Its operators convert between numbers and strings, each by its own rule. It has no builtin
 * functions, only methods of numbers, strings and arrays. A function without a result returns nil,
 * meaning "no value". Nil and functions can get into a script's variables only from outside.
 */
@NullMarked
package dev.pbc.runtime.lang.classic;

import org.jspecify.annotations.NullMarked;
