/** Warnings about a program that compiles, but probably does not do what its author meant. */
@NullMarked
package dev.pbc.compiler.check;

import org.jspecify.annotations.NullMarked;
