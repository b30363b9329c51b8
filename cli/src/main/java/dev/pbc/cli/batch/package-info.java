/**
 * {@code pbc run --each}: one run of a script for each record of a file.
 *
 * <p>The command's thread reads the records and writes the outcomes, in order. In between, an
 * {@code Evaluator} turns each record into a script value, runs the script in a new instance, and
 * words its result. With {@code --jobs}, {@code Workers} do that on several threads.
 */
@NullMarked
package dev.pbc.cli.batch;

import org.jspecify.annotations.NullMarked;
