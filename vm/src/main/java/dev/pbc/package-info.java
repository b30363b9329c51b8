/**
 * Runs scripts inside a Java application, within limits that the scripts cannot get around.
 *
 * <p>Compile a {@link dev.pbc.Script} once and share it between threads. Give each run a {@link
 * dev.pbc.Context} of its own, which holds its variables, its {@link dev.pbc.Limits} and its
 * output. A script can reach nothing but what its context is given. An {@link dev.pbc.Engine} holds
 * what many scripts have in common, and runs one in a single call.
 *
 * <h2>Values</h2>
 *
 * <p>{@link dev.pbc.Context#set} copies data, and {@link dev.pbc.Context#view} lets a script read
 * it in place. What comes back is a copy.
 *
 * <table>
 *   <caption>Conversions, the same in every language</caption>
 *   <tr><th>The host passes<th>The script sees<th>The host gets back
 *   <tr><td>{@code null}<td>null<td>{@code null}
 *   <tr><td>{@code Boolean}<td>a boolean<td>{@code Boolean}
 *   <tr><td>{@code Byte}, {@code Short}, {@code Integer}, {@code Long}<td>an integer<td>{@code Long}
 *   <tr><td>{@code Float}, {@code Double}<td>a real<td>{@code Double} or {@code BigDecimal}
 *   <tr><td>{@code BigInteger}, {@code BigDecimal}<td>an integer if it has no decimal places and
 *       fits in 64 bits, else the nearest real<td>{@code Long}, {@code Double} or {@code BigDecimal}
 *   <tr><td>{@code LocalDate}, {@code LocalDateTime}<td>a date, a time without a zone<td>the same
 *   <tr><td>{@code ZonedDateTime}, {@code OffsetDateTime}, {@code Instant}<td>a time with a zone<td>{@code ZonedDateTime}
 *   <tr><td>{@code CharSequence}, {@code Character}, {@code UUID}, the other values of {@code java.time}<td>a string<td>{@code String}
 *   <tr><td>an enum constant<td>its name<td>{@code String}
 *   <tr><td>{@code Optional} and its primitive kin<td>its content, or null<td>the content
 *   <tr><td>a record<td>a map of its components<td>{@code Map}
 *   <tr><td>{@code Collection}, an array<td>a list or array<td>{@code List}
 *   <tr><td>{@code Map}<td>a map; in Boomerang, a function from key to value<td>{@code Map}, in
 *       order
 *   <tr><td>{@link dev.pbc.HostFunction}, {@link dev.pbc.ScriptFunction}<td>a function<td>{@link
 *       dev.pbc.ScriptFunction}
 *   <tr><td>{@link dev.pbc.Handle}<td>an opaque value<td>the same {@code Handle}
 * </table>
 *
 * <p>A real is a double or a decimal, as the script's {@link dev.pbc.Numbers} say. Any other object
 * is refused with an {@link java.lang.IllegalArgumentException}, unless an engine has a conversion
 * for it. Where a language has one type for lists and maps, a value whose keys are 0 to n - 1 in
 * order comes back as a {@code List}, unless it came in as a {@code Map}. A script's object comes
 * back as a {@code Map} of its public fields, and a regular expression as its pattern.
 *
 * <p>The methods that take a {@code Class} or a {@link dev.pbc.TypeOf} also give a number as any of
 * the classes in the table (a whole type only if nothing is lost), a string of one {@code char} as
 * a {@code Character}, a {@code List} as a {@code Map} by index and the reverse, a time with a zone
 * as any of its three classes, and the object inside a {@code Handle} or behind a view. They build
 * records, enum constants, arrays, lists, sets, maps and optionals of all these, and name any part
 * that is missing or does not fit. They never give null.
 */
@NullMarked
package dev.pbc;

import org.jspecify.annotations.NullMarked;
