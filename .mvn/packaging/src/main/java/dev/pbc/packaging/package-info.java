/**
 * The Maven plugin that prepares pbc's jars. No host or user ever runs it.
 *
 * <p>The engine's sources, and its unit tests, use ASM and fastutil under their usual names. The
 * jars that a host gets hold renamed copies instead, of only the classes and methods that the
 * engine can reach. {@link dev.pbc.packaging.EmbedMojo} makes the contents of those jars. The Shade
 * plugin cannot: it drops module descriptors, and it trims a library to the needs of one module,
 * whereas three modules share one copy of fastutil.
 *
 * <p>Every jar with a library inside carries the file that {@link dev.pbc.packaging.Notices}
 * writes.
 */
@NullMarked
package dev.pbc.packaging;

import org.jspecify.annotations.NullMarked;
