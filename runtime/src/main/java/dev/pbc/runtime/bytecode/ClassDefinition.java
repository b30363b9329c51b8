package dev.pbc.runtime.bytecode;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A class as declared.
 *
 * @param parent an earlier class of the program, or else a builtin class of the language
 */
public record ClassDefinition(
    String name, @Nullable String parent, List<Field> fields, List<Method> methods) {

  /** A field; it starts unset. */
  public record Field(String name, Visibility visibility) {}

  /** A method. Its function captures nothing, and takes the receiver first. */
  public record Method(String name, Visibility visibility, int functionIndex) {}
}
