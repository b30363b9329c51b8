/**
 * The {@code .pbc} file, and the rules that every program obeys. {@code docs/format.md} has the
 * layout byte by byte.
 *
 * <p>A file is a header (magic number, version, length, checksum) and a body that mirrors {@link
 * dev.pbc.runtime.bytecode.Program}. Reading trusts nothing. The header tells foreign, newer,
 * truncated and damaged files apart; no count is believed unless enough bytes remain to back it;
 * and the verifier then checks all that the machine takes for granted, so that a program which
 * passes can fail only with a script error. Each step takes time in proportion to the file.
 */
@NullMarked
package dev.pbc.runtime.bytecode.format;

import org.jspecify.annotations.NullMarked;
