/**
 * The interactive prompt. Each entry is a program of its own, loaded so that it shares the globals
 * of the earlier ones. The compiler says when an entry is unfinished, and what a failed one leaves
 * open, so nothing here knows any syntax.
 */
@NullMarked
package dev.pbc.cli.repl;

import org.jspecify.annotations.NullMarked;
