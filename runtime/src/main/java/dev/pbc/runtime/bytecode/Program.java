package dev.pbc.runtime.bytecode;

import java.util.List;

/**
 * A compiled script.
 *
 * @param version the oldest format version whose readers can run the script
 * @param constants each a {@code Long}, {@code String} or {@link Pattern}, or as the mode says a
 *     {@code Double} or a {@code BigDecimal}; none occurs twice
 * @param globals the names of the top-level variables; each starts as the language's builtin of
 *     that name, or unset
 * @param functions the first is the top level, and has no parameters or captures
 */
public record Program(
    int version,
    String language,
    NumberMode numbers,
    String sourceName,
    List<Object> constants,
    List<String> globals,
    List<ClassDefinition> classes,
    List<FunctionDefinition> functions) {

  public static final int FIRST_VERSION = 1;

  /** This version adds decimal mode, and what Primi's fields, tests and templates compile to. */
  public static final int SECOND_VERSION = 2;

  /** A program of the first version, which has only doubles. */
  public Program(
      String language,
      String sourceName,
      List<Object> constants,
      List<String> globals,
      List<ClassDefinition> classes,
      List<FunctionDefinition> functions) {
    this(
        FIRST_VERSION,
        language,
        NumberMode.BINARY,
        sourceName,
        constants,
        globals,
        classes,
        functions);
  }

  public Program withSourceName(String name) {
    return new Program(version, language, numbers, name, constants, globals, classes, functions);
  }

  public Program withFunctions(List<FunctionDefinition> others) {
    return new Program(version, language, numbers, sourceName, constants, globals, classes, others);
  }

  /** The constant of a regex literal. */
  public record Pattern(String text) {}
}
