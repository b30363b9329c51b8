package dev.pbc.runtime.bytecode;

import java.util.List;

/**
 * A compiled script.
 *
 * @param constants each a {@code Long}, {@code Double}, {@code String} or {@link Pattern}, once
 * @param globals the names of the top-level variables; each starts as the language's builtin of
 *     that name, or unset
 * @param functions the first is the top level, and has no parameters or captures
 */
public record Program(
    String language,
    String sourceName,
    List<Object> constants,
    List<String> globals,
    List<ClassDefinition> classes,
    List<FunctionDefinition> functions) {

  /** The constant of a regex literal. */
  public record Pattern(String text) {}
}
