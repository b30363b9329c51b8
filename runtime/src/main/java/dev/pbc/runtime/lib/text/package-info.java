/**
 * The string functions that the languages share.
 *
 * <p>Positions and lengths count code points. Each function charges the meter for the work that it
 * really does, and for memory before taking it. None raises a script error: a language checks the
 * arguments first, and words the message.
 */
@NullMarked
package dev.pbc.runtime.lib.text;

import org.jspecify.annotations.NullMarked;
