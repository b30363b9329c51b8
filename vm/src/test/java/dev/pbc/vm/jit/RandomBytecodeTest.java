package dev.pbc.vm.jit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import dev.pbc.vm.Scripts;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * Whatever the verifier accepts ends in a result, a script error or a limit, alike in all tiers.
 */
class RandomBytecodeTest {
  @ParameterizedTest
  @FieldSource("dev.pbc.runtime.Languages#IDS")
  void tiersAgree(String language) {
    List<String> builtins = builtins(language);
    TierComparison comparison = new TierComparison(600);
    Set<Opcode> used = EnumSet.noneOf(Opcode.class);
    TierComparison.forSeeds(
        60,
        seed -> {
          Program program = new RandomProgram(language, builtins, seed).build();
          program.functions().forEach(it -> used.addAll(List.of(it.code().opcodes())));
          comparison.check(ProgramReader.read(ProgramWriter.write(program)), seed);
        });
    comparison.requireExercised(0.02, 0.6);
    assertEquals(EnumSet.allOf(Opcode.class), used);
  }

  /** Those that scripts may name, and those that only compiled code does. */
  static List<String> builtins(String language) {
    Set<String> names = new TreeSet<>(Languages.byId(language).builtinNames());
    Grammar grammar = new Grammar(language);
    for (int seed = 0; seed < 10; seed++) {
      Program program = Scripts.compile(language, grammar.program(seed));
      for (FunctionDefinition function : program.functions()) {
        Code code = function.code();
        for (int at = 0; at < code.length(); at++) {
          if (code.opcodes()[at] == Opcode.BUILTIN) {
            names.add((String) program.constants().get(code.operands()[at]));
          }
        }
      }
    }
    names.add("missing");
    return List.copyOf(names);
  }
}
