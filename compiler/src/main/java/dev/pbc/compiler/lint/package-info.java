/**
 * What the linters of all languages share. A linter reads a syntax tree as the parser left it, and
 * reports to {@link dev.pbc.compiler.lint.Findings} what compiles but is surely not meant. It runs
 * only when a script is checked, and also on the part of a script that could be parsed.
 */
@NullMarked
package dev.pbc.compiler.lint;

import org.jspecify.annotations.NullMarked;
