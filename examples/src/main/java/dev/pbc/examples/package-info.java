/** A Java application that embeds pbc. It uses nothing but the public package {@code dev.pbc}. */
@NullMarked
package dev.pbc.examples;

import org.jspecify.annotations.NullMarked;
