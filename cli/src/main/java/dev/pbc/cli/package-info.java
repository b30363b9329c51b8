/**
 * The {@code pbc} command.
 *
 * <p>Setting picocli up takes several times as long as running a short script. So {@link
 * dev.pbc.cli.PlainForm} recognises the commonest command lines itself, and only the others reach
 * the {@code command} package. Both ways end in the same code. From the top down, the packages are
 * {@code command}; {@code repl}, {@code bench} and {@code run}; {@code observe} and {@code json};
 * {@code script}; and {@code io}.
 */
@NullMarked
package dev.pbc.cli;

import org.jspecify.annotations.NullMarked;
