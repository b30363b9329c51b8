/**
 * What the languages share: numbers, text, regular expressions, collections, time and JSON. Each is
 * written once. A language builds its own builtins on them, and {@code standard} has the functions
 * that several languages offer under the same names. {@link dev.pbc.runtime.lib.LibraryQuery} is
 * how either declares its names.
 */
@NullMarked
package dev.pbc.runtime.lib;

import org.jspecify.annotations.NullMarked;
