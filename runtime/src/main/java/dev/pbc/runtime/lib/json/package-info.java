/** Writes JSON, for the command and for scripts alike. */
@NullMarked
package dev.pbc.runtime.lib.json;

import org.jspecify.annotations.NullMarked;
