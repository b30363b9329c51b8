/**
 * The interactive prompt. Each entry is a program of its own, linked to share the globals of those
 * before it. The compiler says when an entry is unfinished, and what one that failed leaves open,
 * so nothing here knows any syntax.
 */
@NullMarked
package dev.pbc.cli.repl;

import org.jspecify.annotations.NullMarked;
