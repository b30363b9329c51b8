/**
 * Converts between JSON text and plain Java values: null, booleans, longs, doubles, strings, lists
 * and maps. A value that cannot be converted exactly is refused, and never changed silently.
 */
@NullMarked
package dev.pbc.cli.json;

import org.jspecify.annotations.NullMarked;
