package dev.pbc.vm.jit;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.Loader;
import dev.pbc.vm.Scripts;
import dev.pbc.vm.StrictTier;
import dev.pbc.vm.jit.profile.CodeGenerator;
import dev.pbc.vm.jit.profile.CompilationPolicy;
import dev.pbc.vm.jit.profile.TieredFunction;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.register.Dispatch;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
import dev.pbc.vm.register.RegisterTier;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs programs in every tier and under limits that strike mid-run, and requires the same of all.
 *
 * <p>For a longer search, set the properties {@code pbc.seeds} (how many for each language) and
 * {@code pbc.firstSeed}.
 */
final class TierComparison {
  private static final long BYTES = 1 << 20;
  private static final int DEPTH = 60;

  final CountingTier tier = new CountingTier();
  int programs;

  /** How many ended without an error, and how many took over a hundred steps. */
  int finished;

  int ranFar;
  final Set<LimitError.Kind> limitsMet = EnumSet.noneOf(LimitError.Kind.class);

  private final long steps;
  private int segments;

  TierComparison(long steps) {
    this.steps = steps;
  }

  /** Tries all seeds, so that a long search reports every one that fails. */
  static void forSeeds(int usualCount, LongConsumer check) {
    long first = Long.getLong("pbc.firstSeed", 0);
    assertAll(
        LongStream.range(first, first + Integer.getInteger("pbc.seeds", usualCount))
            .mapToObj(
                seed ->
                    () -> {
                      try {
                        check.accept(seed);
                      } catch (RuntimeException | LinkageError | AssertionError e) {
                        throw new AssertionError("seed " + seed + ": " + e, e);
                      }
                    }));
  }

  void check(Program program, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    LoadedProgram reference = Loader.load(program, Scripts.REFERENCE);
    Budget ample = Scripts.budget(steps, BYTES, DEPTH);
    Scripts.Outcome whole = Scripts.run(reference, ample);
    programs++;
    finished += whole.failure() == null ? 1 : 0;
    ranFar += whole.steps() > 100 ? 1 : 0;

    // One loaded program takes them in turn, so that each finds the code that the last one left.
    List<Budget> budgets =
        List.of(
            ample,
            Scripts.budget(random.nextLong(whole.steps() + 1), BYTES, DEPTH),
            Scripts.budget(steps, random.nextLong(whole.bytes() + 1), DEPTH),
            Scripts.budget(steps, BYTES, random.nextInt(4)),
            Scripts.holding(steps, 1 + random.nextLong(1 + whole.bytes() / 2), DEPTH),
            Scripts.holding(steps, random.nextLong(200, 6_000), DEPTH),
            ample);
    List<String> expected = budgets.stream().map(budget -> describe(reference, budget)).toList();
    Map<String, Tiering> tierings = new LinkedHashMap<>();
    tierings.put("stack", Loader.STACK);
    tierings.put("mixed", Scripts.MIXED);
    tierings.put("interpreted", Loader.INTERPRETED);
    tierings.put("eager", Scripts.EAGER);
    tierings.put("hasty", tier.tiering(random.nextInt(2, 5), random.nextInt(2, 7)));
    tierings.put("loops only", tier.tiering(1000, random.nextInt(1, 12)));
    tierings.put("segments", segmented(random.nextInt(4, 20), random.nextInt(1, 5)));
    CodeGenerator inParts = new StrictTier(random.nextInt(100, 1000));
    tierings.put(
        "parts", new RegisterTier(new CompilationPolicy(inParts, 3, random.nextInt(1, 5))));
    tierings.forEach(
        (name, tiering) -> {
          LoadedProgram loaded = Loader.load(program, tiering);
          for (int run = 0; run < budgets.size(); run++) {
            requireSame(
                expected.get(run), describe(loaded, budgets.get(run)), name + ", run " + run);
          }
        });
    tier.forget();
  }

  /** Treats all code that is longer than so many instructions as too large to compile. */
  private Tiering segmented(int maxLength, int threshold) {
    CodeGenerator strict = new StrictTier();
    CodeGenerator small =
        new CodeGenerator() {
          @Override
          public @Nullable CallTarget compileFunction(
              TieredFunction function, boolean speculative) {
            return null;
          }

          @Override
          public @Nullable OsrCode compileRegion(
              TieredFunction function, Instruction first, Instruction last, boolean speculative) {
            if (last.index - first.index >= maxLength) {
              return null;
            }
            segments += first.dispatch == Dispatch.SEGMENT ? 1 : 0;
            return strict.compileRegion(function, first, last, speculative);
          }
        };
    return new RegisterTier(new CompilationPolicy(small, threshold, threshold));
  }

  private static void requireSame(String expected, String actual, String where) {
    int differs = Arrays.mismatch(expected.toCharArray(), actual.toCharArray());
    if (differs >= 0) {
      assertEquals(around(expected, differs), around(actual, differs), where);
    }
  }

  private static String around(String text, int at) {
    return text.substring(Math.max(0, at - 100), Math.min(text.length(), at + 200));
  }

  private String describe(LoadedProgram program, Budget budget) {
    Environment environment = Environment.of(program);
    Scripts.Outcome outcome = Scripts.run(environment, budget);
    StringBuilder text = new StringBuilder(outcome.describe());
    if (outcome.failure() instanceof LimitError limit) {
      limitsMet.add(limit.kind());
    } else if (outcome.failure() instanceof ScriptError error) {
      text.append("\nhint: ").append(error.hint());
    }
    environment
        .variables()
        .forEach((name, value) -> describe(value, 2, text.append('\n').append(name).append(" = ")));
    return text.toString();
  }

  /** Unlike a language's printing, this shows the type and every digit of a number. */
  static void describe(@Nullable Object value, int depth, StringBuilder text) {
    if (value instanceof Table table && depth > 0) {
      text.append('{');
      for (int position = 0; position < table.end(); position++) {
        Object item = table.valueAt(position);
        describe(item == null ? null : table.keyAt(position), 0, text.append(' '));
        describe(item, depth - 1, text.append(':'));
      }
      text.append('}');
    } else if (value instanceof Sequence sequence && depth > 0) {
      text.append('(');
      for (int index = 0; index < sequence.size(); index++) {
        describe(sequence.get(index), depth - 1, text.append(' '));
      }
      text.append(')');
    } else if (value instanceof Str string) {
      text.append('"').append(string.abbreviated()).append('"');
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      text.append(value);
    } else {
      text.append(value.getClass().getSimpleName());
    }
  }

  /** Shows that the comparison could have failed. */
  void requireExercised(double shareFinished, double shareRanFar) {
    String counts =
        String.format(
            Locale.ROOT,
            "%d programs, %d finished, %d ran far; %s functions, %s regions, %s recompiled, %s refused; %s",
            programs,
            finished,
            ranFar,
            tier.functions,
            tier.regions,
            tier.recompilations,
            tier.refusals,
            limitsMet);
    assertTrue(finished >= shareFinished * programs && ranFar >= shareRanFar * programs, counts);
    assertTrue(tier.functions.get() >= programs / 2 && tier.regions.get() >= programs / 2, counts);
    assertTrue(tier.recompilations.get() >= programs / 10, counts);
    assertTrue(segments >= programs / 2, segments + " segments");
    assertEquals(
        EnumSet.of(LimitError.Kind.STEPS, LimitError.Kind.MEMORY, LimitError.Kind.DEPTH),
        limitsMet);
  }
}
