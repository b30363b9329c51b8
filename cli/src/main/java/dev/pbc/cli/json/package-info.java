/**
 * JSON text to plain Java values and back: null, booleans, longs, doubles, strings, lists and maps.
 * What the other side cannot hold is refused, never changed silently.
 */
@NullMarked
package dev.pbc.cli.json;

import org.jspecify.annotations.NullMarked;
