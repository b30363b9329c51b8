/**
 * Reads, writes and lists {@code .pbc} files. {@code docs/format.md} has the layout byte by byte.
 *
 * <p>A file has a header (magic number, version, length, checksum) and a body that mirrors {@link
 * dev.pbc.runtime.bytecode.Program}. The reader trusts nothing. The header tells it whether a file
 * is foreign, newer, truncated or damaged. It believes a count only if enough bytes remain for that
 * many items. Finally it runs the verifier. All of this takes time in proportion to the file.
 */
@NullMarked
package dev.pbc.runtime.bytecode.format;

import org.jspecify.annotations.NullMarked;
