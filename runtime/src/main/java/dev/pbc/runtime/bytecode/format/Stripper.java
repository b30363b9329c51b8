package dev.pbc.runtime.bytecode.format;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Program;
import java.util.ArrayList;
import java.util.List;

/** Shrinks programs by removing source positions. Names stay, because errors need them. */
public final class Stripper {
  private Stripper() {}

  public static Program strip(Program program) {
    List<FunctionDefinition> functions = new ArrayList<>();
    for (FunctionDefinition function : program.functions()) {
      functions.add(strip(function));
    }
    return program.withFunctions(List.copyOf(functions));
  }

  private static FunctionDefinition strip(FunctionDefinition function) {
    Code code = function.code();
    int[] nowhere = new int[code.length()];
    return new FunctionDefinition(
        function.name(),
        function.parameterCount(),
        function.requiredCount(),
        function.rejectsExtra(),
        function.ownerClass(),
        function.locals(),
        function.captures(),
        function.maxStack(),
        new Code(code.opcodes(), code.operands(), code.lists(), nowhere, nowhere),
        function.handlers());
  }
}
