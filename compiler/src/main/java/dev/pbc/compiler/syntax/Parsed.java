package dev.pbc.compiler.syntax;

import dev.pbc.runtime.source.Diagnostic;
import java.util.List;
import java.util.Set;

/**
 * As much of a script as could be parsed.
 *
 * @param statements the top-level statements, without any that failed
 * @param skippedWords the words in whatever failed, any of which may have been defined there
 * @param <S> the type of a statement's tree
 */
public record Parsed<S>(
    List<S> statements, List<Diagnostic> errors, Extents extents, Set<String> skippedWords) {}
