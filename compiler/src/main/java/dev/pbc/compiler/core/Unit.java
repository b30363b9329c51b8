package dev.pbc.compiler.core;

import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.Visibility;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a front end makes of a script.
 *
 * @param main the top level, whose value is the script's result
 * @param classes parents before their children
 * @param version the oldest format version whose readers know all that the tree uses
 */
public record Unit(Node.Function main, List<ClassDeclaration> classes, int version) {
  public Unit(Node.Function main, List<ClassDeclaration> classes) {
    this(main, classes, Program.FIRST_VERSION);
  }

  /** A class. Its methods, and all functions inside them, have its access rights. */
  public record ClassDeclaration(
      String name,
      @Nullable String parent,
      List<ClassDefinition.Field> fields,
      List<MethodDeclaration> methods) {}

  /** A method. Its function takes the receiver first, and uses no outer variable but globals. */
  public record MethodDeclaration(String name, Visibility visibility, Node.Function function) {}

  /** A script without classes. */
  public static Unit of(List<Variable> locals, Node body) {
    return new Unit(new Node.Function("", List.of(), 0, false, locals, body, 0), List.of());
  }
}
