package dev.pbc.runtime.bytecode.verify;

import static dev.pbc.runtime.bytecode.verify.InvalidProgramException.unverifiable;

import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.Quoting;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Checks all that the machine takes for granted about a program. This class has the rules for the
 * program as a whole, and {@link FunctionVerifier} those for code.
 */
public final class Verifier {
  private Verifier() {}

  /**
   * Accepts a program that can fail only with a script error.
   *
   * @throws InvalidProgramException with the first rule that it breaks
   */
  public static void verify(Program program) {
    checkConstants(program.constants(), program.numbers());
    Set<String> globals = new HashSet<>();
    for (String global : program.globals()) {
      if (!globals.add(global)) {
        throw unverifiable("global " + Quoting.brief(global) + " is declared twice");
      }
    }
    if (program.functions().isEmpty()) {
      throw unverifiable("there is no top level");
    }
    FunctionDefinition main = program.functions().get(0);
    if (main.parameterCount() != 0 || !main.captures().isEmpty()) {
      throw unverifiable("the top level has parameters or captures");
    }
    if (!program.classes().isEmpty()) {
      checkClasses(program);
    }
    FunctionVerifier verifier = new FunctionVerifier(program);
    for (FunctionDefinition function : program.functions()) {
      verifier.verify(function);
    }
  }

  private static void checkConstants(List<Object> constants, NumberMode numbers) {
    // There is one set for each type, because a HashSet copes with collisions only if its keys are
    // comparable with each other.
    Set<String> strings = new HashSet<>();
    Set<Long> integers = new HashSet<>();
    Set<Double> doubles = new HashSet<>();
    Set<String> decimals = new HashSet<>();
    Set<String> patterns = new HashSet<>();
    for (int i = 0; i < constants.size(); i++) {
      Object constant = constants.get(i);
      boolean isNew;
      if (constant instanceof String string) {
        isNew = strings.add(string);
      } else if (constant instanceof Long integer) {
        isNew = integers.add(integer);
      } else if (constant instanceof Double number && numbers == NumberMode.BINARY) {
        isNew = doubles.add(number);
      } else if (constant instanceof BigDecimal number && numbers == NumberMode.DECIMAL) {
        isNew = decimals.add(number.toString());
      } else if (constant instanceof Program.Pattern pattern) {
        isNew = patterns.add(pattern.text());
      } else {
        throw unverifiable("constant " + i + " is of no type that the program can have");
      }
      if (!isNew) {
        throw unverifiable("constant " + i + " repeats an earlier one");
      }
    }
  }

  private static void checkClasses(Program program) {
    Set<String> notYetDeclared = new HashSet<>();
    for (ClassDefinition definition : program.classes()) {
      if (!notYetDeclared.add(definition.name())) {
        throw classFault(definition, "is declared twice");
      }
    }
    ClassLimits limits = new ClassLimits();
    for (ClassDefinition definition : program.classes()) {
      if (notYetDeclared.contains(definition.parent())) {
        throw classFault(definition, "does not come after its parent");
      }
      notYetDeclared.remove(definition.name());
      String excess = limits.add(definition);
      if (excess != null) {
        throw unverifiable(excess);
      }
      for (ClassDefinition.Method method : definition.methods()) {
        checkMethod(definition, method.functionIndex(), program.functions());
      }
    }
  }

  private static void checkMethod(
      ClassDefinition definition, int index, List<FunctionDefinition> functions) {
    if (index < 1 || index >= functions.size()) {
      throw classFault(definition, "has a method whose function is out of range");
    }
    FunctionDefinition function = functions.get(index);
    if (function.parameterCount() < 1 || !function.captures().isEmpty()) {
      throw classFault(definition, "has a method with captures, or without a receiver");
    }
  }

  private static InvalidProgramException classFault(ClassDefinition definition, String detail) {
    return unverifiable("class " + Quoting.brief(definition.name()) + " " + detail);
  }
}
