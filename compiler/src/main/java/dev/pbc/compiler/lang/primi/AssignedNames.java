package dev.pbc.compiler.lang.primi;

import java.util.HashSet;
import java.util.Set;

/** The names to which a script gives a value anywhere, in whichever scope. */
final class AssignedNames {
  private final Set<String> variables = new HashSet<>();
  private final Set<String> functions = new HashSet<>();
  private final boolean interactive;

  /** If {@code interactive}, other scripts may assign anything to any name. */
  AssignedNames(boolean interactive) {
    this.interactive = interactive;
  }

  /** Notes a parameter, a loop variable or the target of an assignment. */
  void addVariable(String name) {
    variables.add(name);
  }

  /** Notes the name of a {@code function} statement. */
  void addFunction(String name) {
    functions.add(name);
  }

  /** Whether the name means the same in all scopes: a builtin, the host's value, or nothing. */
  boolean isNeverAssigned(String name) {
    return isGivenOnlyFunctions(name) && !functions.contains(name);
  }

  /** Whether a name can still mean a builtin, as far as this script shows. */
  boolean mayBeBuiltin(String name) {
    return !variables.contains(name) && !functions.contains(name);
  }

  boolean isGivenOnlyFunctions(String name) {
    return !interactive && !variables.contains(name);
  }
}
