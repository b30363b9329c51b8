/**
 * The command line as picocli sees it: one class for each command, and mixins for shared options.
 *
 * <p>The annotations are the only description of the options. Help and shell completion are made
 * from them, and a test holds the manual to them.
 */
@NullMarked
package dev.pbc.cli.command;

import org.jspecify.annotations.NullMarked;
