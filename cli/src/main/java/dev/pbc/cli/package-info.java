/**
 * The {@code pbc} command.
 *
 * <p>Setting up picocli takes several times as long as running a short script. So {@link
 * dev.pbc.cli.PlainForm} recognises the commonest command lines itself, and only the others reach
 * the {@code command} package. Both ways end in the same code.
 *
 * <p>Below {@code command} are {@code repl}, {@code bench}, {@code batch}, {@code check} and {@code
 * test}, and below those {@code run}. They use {@code observe}, {@code records} and {@code script}.
 * At the bottom is {@code io}.
 */
@NullMarked
package dev.pbc.cli;

import org.jspecify.annotations.NullMarked;
