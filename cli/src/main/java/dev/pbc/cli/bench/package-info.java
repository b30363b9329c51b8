/**
 * Times a user's script. Each tier links the program afresh and warms up on it. Every run then
 * starts from new variables, and only the run itself is timed, not compiling or the JVM's start.
 */
@NullMarked
package dev.pbc.cli.bench;

import org.jspecify.annotations.NullMarked;
