/**
 * The library that the languages share: numbers, text, regular expressions, collections and JSON.
 * Each is written once, and each language offers it under its own names and with its own error
 * messages. {@link dev.pbc.runtime.lib.LibraryQuery} is how a language declares those names.
 */
@NullMarked
package dev.pbc.runtime.lib;

import org.jspecify.annotations.NullMarked;
