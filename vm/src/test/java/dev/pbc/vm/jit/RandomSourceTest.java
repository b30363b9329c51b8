package dev.pbc.vm.jit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.Disassembler;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import dev.pbc.runtime.bytecode.verify.Verifier;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.source.Source;
import dev.pbc.vm.Loader;
import dev.pbc.vm.Scripts;
import dev.pbc.vm.machine.LoadedProgram;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Random scripts verify, survive a file, and do the same in every tier. */
class RandomSourceTest {
  @ParameterizedTest
  @FieldSource("dev.pbc.runtime.Languages#IDS")
  void tiersAgree(String language) {
    Grammar grammar = new Grammar(language);
    TierComparison comparison = new TierComparison(10_000);
    TierComparison.forSeeds(
        40,
        seed ->
            comparison.check(compile(language, grammar.program(seed), NumberMode.BINARY), seed));
    comparison.requireExercised(0.5, 0.5);
  }

  @ParameterizedTest
  @FieldSource("dev.pbc.runtime.Languages#IDS")
  void tiersAgreeInDecimalMode(String language) {
    Grammar grammar = new Grammar(language);
    TierComparison comparison = new TierComparison(10_000);
    TierComparison.forSeeds(
        10,
        seed ->
            comparison.check(compile(language, grammar.program(seed), NumberMode.DECIMAL), seed));
    comparison.requireExercised(0.2, 0.5);
  }

  /** Threads share a program's profiles and code, and update them without locks. */
  @ParameterizedTest
  @FieldSource("dev.pbc.runtime.Languages#IDS")
  void threadsThatWarmUpOneProgramAgree(String language) {
    Grammar grammar = new Grammar(language);
    Budget budget = Scripts.budget(10_000, 1 << 20, 60);
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      TierComparison.forSeeds(
          5,
          seed -> {
            Program program = Scripts.compile(language, grammar.program(seed));
            String expected =
                Scripts.run(Loader.load(program, Loader.INTERPRETED), budget).describe();
            LoadedProgram shared = Loader.load(program, Scripts.HASTY);
            Stream.generate(
                    () -> CompletableFuture.supplyAsync(() -> Scripts.run(shared, budget), threads))
                .limit(12)
                .toList()
                .forEach(run -> assertEquals(expected, run.join().describe()));
          });
    } finally {
      threads.shutdown();
    }
  }

  private static Program compile(String language, String text, NumberMode numbers) {
    Program compiled =
        new ScriptCompiler().compile(language, new Source("random", text, numbers), false);
    Verifier.verify(compiled);
    byte[] file = ProgramWriter.write(compiled);
    Program read = ProgramReader.read(file);
    assertArrayEquals(file, ProgramWriter.write(read));
    assertEquals(Disassembler.program(compiled), Disassembler.program(read));
    return read;
  }
}
