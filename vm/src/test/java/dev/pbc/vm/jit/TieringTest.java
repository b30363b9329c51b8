package dev.pbc.vm.jit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.value.Callable;
import dev.pbc.vm.Listings;
import dev.pbc.vm.Loader;
import dev.pbc.vm.Scripts;
import dev.pbc.vm.Spelling;
import dev.pbc.vm.jit.analysis.Parts;
import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.TypeInference;
import dev.pbc.vm.jit.codegen.ClassGenerator;
import dev.pbc.vm.jit.profile.CodeGenerator;
import dev.pbc.vm.jit.profile.CompilationPolicy;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.jit.profile.Profile;
import dev.pbc.vm.jit.profile.TieredFunction;
import dev.pbc.vm.jit.profile.Types;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.register.Dispatch;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
import dev.pbc.vm.register.RegisterOpcode;
import dev.pbc.vm.register.RegisterTier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When code is compiled, compiled again, or left to the interpreter. */
class TieringTest {
  private final CountingTier tier = new CountingTier();

  private void assertPrints(String expected, String script, int calls, int iterations) {
    Program program = Scripts.compile("primi", script);
    Scripts.Outcome outcome = Scripts.run(program, tier.tiering(calls, iterations));
    assertEquals(expected + "\n", outcome.output(), outcome.error());
    assertEquals(Scripts.run(program, Loader.INTERPRETED).describe(), outcome.describe());
  }

  @Test
  void coldCodeIsNotCompiled() {
    assertPrints(
        "900",
        "function f(n) { return n + 1 }; t = 0; for (i in 1..900) { t = f(t) }; print(t)",
        1000,
        1000);
    assertEquals(0, tier.compilations());
  }

  @Test
  void aRunningLoopIsCompiledOnce() {
    assertPrints("50005000", "t = 0; for (i in 1..10000) { t = t + i }; print(t)", 1000, 1000);
    assertEquals(1, tier.compilations());
  }

  @Test
  void aShortLoopIsCompiledWithItsFunction() {
    assertPrints(
        "110000",
        "function f() { t = 0; for (i in 1..10) { t = t + i }; return t }\n"
            + "t = 0; for (i in 1..500) { t = t + f() + f() + f() + f() }; print(t)",
        1000,
        1000);
    assertEquals(1, tier.functions.get());
    assertEquals(0, tier.regions.get());
  }

  @Test
  void aLoopOfLongIterationsStaysInterpreted() {
    assertPrints(
        "4500000",
        "t = 0; for (i in 1..1500) { for (j in 1..3000) { t = t + 1 } }; print(t)",
        1000,
        1000);
    assertEquals(1, tier.compilations());
  }

  /** A builtin may take the last step unchecked, and compiling must not notice that any sooner. */
  @Test
  void compilingDoesNotMoveTheStepLimit() {
    Program program = Scripts.compile("primi", "function f(n) { return n }; f(abs(abs(1)))");
    Budget oneStep = Scripts.budget(1, Budget.UNLIMITED, 10);
    Scripts.Outcome expected = Scripts.run(Loader.load(program, Loader.INTERPRETED), oneStep);
    assertEquals("step limit of 1 steps exceeded", expected.error());
    assertEquals(
        expected.describe(), Scripts.run(Loader.load(program, Scripts.EAGER), oneStep).describe());
  }

  @Test
  void aRecordThatChangesItsKeysIsStillIndexedRight() {
    assertPrints(
        "5001",
        """
        rs = [["a": 1, "b": 2], ["b": 3, "a": 4]]; t = 0
        for (i in 1..2500) {
          r = rs[0 if (i < 2500) else 1]
          if (i == 2000) { r["c"] = 0 }
          t = t + r["b"]
        }
        print(t)
        """,
        1000,
        1000);
    assertEquals(1, tier.recompilations.get());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a", "12345678", "123456789", "\u0436", "\0"})
  void aTestForAShortStringSurvivesOtherValues(String text) {
    assertPrints(
        "1010",
        "values = [\"%s\", \"%1$s\" + \"\", \"%1$s\" + \"\0\", \"x\", \"123456780\", \"\u0437\"]\n"
                .formatted(text)
            + "function f(v) { return (1 if (v == \"%s\") else 0) + (0 if (v != \"%1$s\") else 100) }\n"
                .formatted(text)
            + "t = 0; for (i in 1..5) { for (v in values) { t = t + f(v) } }; print(t + f(7))",
        5,
        1000);
    assertEquals(1, tier.functions.get());
  }

  @Test
  void anOverflowCostsOneRecompilation() {
    assertPrints(
        "true",
        "t = 0; for (i in 1..20000) { t = t + 1000000000000000 }; print(t == 20000.0 * 1000000000000000)",
        1000,
        1000);
    assertEquals(1, tier.recompilations.get());
  }

  /** Seventy guards fail one after another, each long after the code has been rebuilt. */
  @Test
  void recompilationsAreBounded() {
    String body = Spelling.joined(70, "", i -> "t = xs[" + i + "] * 2\n");
    String script =
        "function f(xs) {\n"
            + body
            + "return t }\nxs = 1..70\n"
            + "for (k in 0..69) { for (i in 1..100) { f(xs) }\nxs[k] = 0.5 }\nprint(f(xs))";
    assertPrints("1", script, 5, 5);
    assertEquals(1 + CompilationPolicy.MAX_DEOPTIMISATIONS, tier.functions.get());
    assertTrue(
        tier.regions.get() <= 2 * (1 + CompilationPolicy.MAX_DEOPTIMISATIONS),
        tier.regions + " loops");
  }

  @Test
  void aFunctionThatKeepsChangingCostsNoMore() {
    String script =
        "fs = [abs, (n) => { return 2 }, round, floor]; t = 0\n"
            + "for (k in 0..99) { f = fs[k % 4]; for (i in 1..100) { t = t + f(1) } }; print(t)";
    assertPrints("12500", script, 5, 5);
    assertTrue(
        tier.compilations() > 0 && tier.recompilations.get() <= 4, tier.recompilations + " times");
  }

  @Test
  void aScriptWarmsUpOnceForAllContexts() {
    Program program =
        Scripts.compile("primi", "function f(n) { return n + k }; k = 2; print(f(1))");
    LoadedProgram loaded = Loader.load(program, tier.tiering(10, 10));
    for (int run = 1; run <= 100; run++) {
      assertEquals("3\n", Scripts.run(loaded, Budget.NONE).output());
      assertEquals(run < 10 ? 0 : 2, tier.compilations());
    }
    assertNotSame(loaded.prototype(1).interpreter, loaded.prototype(1).target);
  }

  /** How many instructions of a function the interpreter runs in one more run of the script. */
  private static long interpretedIn(LoadedProgram program, int function) {
    TieredFunction tiered = TieredFunction.of(program.prototype(function));
    Instruction[] code = tiered.code().instructions();
    for (Instruction instruction : code) {
      if (instruction.dispatch != Dispatch.SEGMENT) {
        tiered.profiler.profileOf(instruction).sampled = false;
        instruction.dispatch = Dispatch.PROFILE;
      }
    }
    assertNull(Scripts.run(program, Budget.NONE).failure());
    return Stream.of(code)
        .filter(it -> it.dispatch != Dispatch.SEGMENT && tiered.profiler.profileOf(it).sampled)
        .count();
  }

  @Test
  void aFunctionThatIsTooLargeForOneMethodIsCompiledInParts() {
    assertPrints("200", manyRules(100), 5, 5);
    assertEquals(1, tier.functions.get());
    assertEquals(0, tier.refusals.get());
  }

  private static String manyRules(int rules) {
    return "function f(r) { t = 0\n"
        + Spelling.joined(rules, "", i -> "if (r[\"a\"] > " + i % 7 + ") { t = t + abs(2) }\n")
        + "return t }\nfor (i in 1..300) { t = f([\"a\": 9 - i % 2]) }; print(t)";
  }

  /** Too many instructions to try, and too many for a class file. */
  @ParameterizedTest
  @ValueSource(ints = {500, 2000})
  void aLargeFunctionRunsInCompiledSegments(int rules) {
    String script = manyRules(rules);
    LoadedProgram loaded = Loader.load(Scripts.compile("primi", script), tier.tiering(5, 5));
    assertEquals(2 * rules + "\n", Scripts.run(loaded, Budget.NONE).output());
    assertEquals(0, tier.functions.get());
    assertEquals(1, interpretedIn(loaded, 1), "only its RETURN");
  }

  /** Each builtin costs a step, so thousands pass between two entries of a segment. */
  @Test
  void segmentsAreCompiledHoweverManyStepsTheirFunctionTakes() {
    String script =
        "function f(t) {\n"
            + "t = abs(t)\n".repeat(2500)
            + "return t }\nfor (i in 1..600) { f(i) }";
    LoadedProgram loaded = Loader.load(Scripts.compile("primi", script), tier.tiering(200, 200));
    Scripts.run(loaded, Budget.NONE);
    Scripts.run(loaded, Budget.NONE);
    assertEquals(1, interpretedIn(loaded, 1), "only its RETURN");
  }

  @Test
  void theColdPartOfALargeFunctionIsNotCompiled() {
    String script =
        "function f(t) { if (t < 0) {\n"
            + "t = abs(t) - 1\n".repeat(2000)
            + "}\nreturn t + 1 }\nt = 0; for (i in 1..100) { t = f(t) }; print(t)";
    assertPrints("100", script, 5, 5);
    assertEquals(3, tier.regions.get(), "the first and the last segment, and the calling loop");
  }

  @Test
  void aLoopBelowDeepRecursionIsCompiled() {
    String script =
        "function down(n) { if (n > 0) { return down(n - 1) + 0 }\n"
            + "t = 0; for (i in 1..100) { t = t + i }; return t }\nprint(down(5000))";
    assertPrints("5050", script, 5, 5);
    assertEquals(1, tier.regions.get());
  }

  @Test
  void aBackwardJumpToAForwardJumpIsNoLoop() {
    Program program =
        Listings.assemble(
            1,
            "FALSE; JUMP_IF_FALSE 3; JUMP 7; TRUE; JUMP_IF_FALSE 6; JUMP 2; JUMP 2; INTEGER 7; RETURN");
    assertEquals(7L, Listings.evaluate(program, tier.tiering(1000, 1)));
  }

  /** Another thread may run the code, and so change its profile, between planning and writing. */
  @Test
  void aPlanDoesNotChangeWithTheProfile() {
    String script =
        """
      function f(n, r) { t = r["a"]; while (n > 0) { t = t * 0.5; n = n - 1 }; return t }
      r = ["b": 2, "a": 1]; for (i in 1..9) { f(0, r) }
      function again(n) { return f(n, r) }
      """;
    Environment environment =
        Environment.of(Loader.load(Scripts.compile("primi", script), tier.tiering(20, 1000)));
    assertNull(Scripts.run(environment, Budget.NONE).failure());
    Prototype prototype = environment.program().prototype(1);
    TieredFunction function = TieredFunction.of(prototype);
    Instruction loop =
        Stream.of(function.code().instructions())
            .filter(it -> it.opcode == RegisterOpcode.LOOP)
            .findAny()
            .orElseThrow();
    TypeInference plan = new TypeInference(Region.ofFunction(function), true);
    assertTrue(plan.isUnexplored(loop));

    for (Instruction instruction : function.code().instructions()) {
      Profile profile = function.profiler.profileOf(instruction);
      profile.sampled = true;
      profile.fastPath = FastPath.Simple.NONE;
      profile.resultTypes = Types.ANY;
    }

    assertTrue(plan.isUnexplored(loop));
    prototype.target =
        (CallTarget) ClassGenerator.generate(plan, new Parts(plan, Parts.MAX_WEIGHT));
    Machine machine = new Machine(Budget.NONE, text -> {});
    Callable again = (Callable) environment.lookUp("again");
    assertEquals(1L, machine.callFrom(environment, again, 0L));
    assertEquals(0.25, machine.callFrom(environment, again, 2L));
  }

  @Test
  void codeThatTheGeneratorFailsOnStaysInterpreted() {
    AtomicInteger attempts = new AtomicInteger();
    CodeGenerator broken =
        new CodeGenerator() {
          @Override
          public CallTarget compileFunction(TieredFunction function, boolean speculative) {
            attempts.incrementAndGet();
            throw new IllegalStateException("a bug in the generator");
          }

          @Override
          public OsrCode compileRegion(
              TieredFunction function, Instruction first, Instruction last, boolean speculative) {
            attempts.incrementAndGet();
            throw new VerifyError("a bug in what it wrote");
          }
        };
    Program program =
        Scripts.compile(
            "primi",
            "function f(n) { return n + 1 }; t = 0; for (i in 1..500) { t = f(t) }; print(t)");
    LoadedProgram loaded =
        Loader.load(program, new RegisterTier(new CompilationPolicy(broken, 1, 1)));
    for (int run = 0; run < 10; run++) {
      assertEquals("500\n", Scripts.run(loaded, Budget.NONE).output());
    }
    int tried = attempts.get();
    assertTrue(tried >= 3, "the top level, the loop and the function, and then their segments");
    Scripts.run(loaded, Budget.NONE);
    assertEquals(tried, attempts.get());
  }

  /** Its first instruction can only fail, so compiled code leaves before it takes an argument. */
  @Test
  void aFunctionThatStartsWithAMissingBuiltinIsCompiled() {
    Program firic = Scripts.compile("firic", "func f(a) { print(a)\n return a }\nf(1)");
    Program program =
        new Program(
            "primi-classic",
            "",
            firic.constants(),
            firic.globals(),
            firic.classes(),
            firic.functions());
    assertEquals(
        Scripts.run(program, Loader.INTERPRETED).describe(),
        Scripts.run(program, Scripts.EAGER).describe());
  }

  /**
   * Its interpreter is in the processor's cache, and the compiled code of many rules would not be.
   */
  @Test
  void aTopLevelThatRunsSeldomIsNotCompiled() {
    LoadedProgram rule = Loader.load(Scripts.compile("primi", "1 + 2"), tier.tiering(420, 1000));
    for (int run = 0; run < 500; run++) {
      Scripts.run(rule, Budget.NONE);
      LockSupport.parkNanos(200_000);
    }
    assertEquals(0, tier.compilations());
    for (int run = 0; run < 50_000_000 && tier.compilations() == 0; run++) {
      new Machine(Budget.NONE, text -> {}).runTopLevel(Environment.of(rule));
    }
    assertEquals(1, tier.compilations());
  }
}
