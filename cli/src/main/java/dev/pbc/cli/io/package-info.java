/**
 * The command's dealings with the system: standard streams, files, encodings and exit statuses.
 *
 * <p>Nothing here depends on the locale. What goes wrong is thrown as a {@link
 * dev.pbc.cli.io.CommandError}, which carries the line to print and the status to exit with. It is
 * no script error, so a script's handlers cannot catch it.
 */
@NullMarked
package dev.pbc.cli.io;

import org.jspecify.annotations.NullMarked;
