/** {@code pbc check}: checks files and all that they import, and reports as text or as JSON. */
@NullMarked
package dev.pbc.cli.check;

import org.jspecify.annotations.NullMarked;
