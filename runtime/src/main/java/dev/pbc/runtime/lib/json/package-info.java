/**
 * Reads and writes JSON, for the command and for scripts alike. Both directions work on a script's
 * own values, through its language's {@link dev.pbc.runtime.lib.DataModel}, and are metered. A
 * value that cannot be converted exactly is refused with a {@link
 * dev.pbc.runtime.lib.json.JsonException}, and is never changed silently.
 */
@NullMarked
package dev.pbc.runtime.lib.json;

import org.jspecify.annotations.NullMarked;
