/**
 * Dates and times, over {@code java.time}. A {@link dev.pbc.runtime.lib.time.Moment} is the value
 * that a script holds. The other classes read and write text.
 *
 * <p>Nothing here has a clock, a default zone or a default locale. Bad input is a {@code
 * DateTimeException}, which the library function that was called words for the script.
 */
@NullMarked
package dev.pbc.runtime.lib.time;

import org.jspecify.annotations.NullMarked;
