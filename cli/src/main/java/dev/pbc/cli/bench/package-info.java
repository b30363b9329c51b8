/**
 * Times a user's script. For each tier, the program is loaded afresh and warmed up. Every run then
 * starts with new variables. Only the run itself is timed, not compiling or the JVM's start.
 */
@NullMarked
package dev.pbc.cli.bench;

import org.jspecify.annotations.NullMarked;
