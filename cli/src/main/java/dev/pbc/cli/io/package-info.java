/**
 * The command's contact with the system: standard streams, files, encodings and exit statuses.
 *
 * <p>Nothing here depends on the locale. A failure is thrown as a {@link
 * dev.pbc.cli.io.CommandError}, which carries the line to print and the status to exit with. It is
 * not a script error, so a script's handlers cannot catch it.
 */
@NullMarked
package dev.pbc.cli.io;

import org.jspecify.annotations.NullMarked;
