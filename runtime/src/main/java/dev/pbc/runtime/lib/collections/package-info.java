/** The algorithms on lists and maps that the languages share. */
@NullMarked
package dev.pbc.runtime.lib.collections;

import org.jspecify.annotations.NullMarked;
