package dev.pbc.bench.meter;

import com.sun.management.ThreadMXBean;
import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.JavaStack;
import dev.pbc.runtime.source.Source;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.Loader;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Machine;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One operation in one number mode, with one choice of operands. */
public record Trial(Operation operation, NumberMode numbers, List<Sample> operands) {
  /** How a trial ended. */
  public enum Ending {
    RESULT,
    ERROR,
    LIMIT
  }

  /**
   * What one run of a trial was charged, and what it really took.
   *
   * @param characters the length of the strings among the operands; 0 if one is a container
   */
  public record Usage(
      long steps,
      long chargedBytes,
      long printedBytes,
      long realBytes,
      long nanos,
      long characters,
      Ending ending) {}

  /** Small enough that a trial which runs into it is short, and large enough for the samples. */
  private static final Budget BUDGET =
      new Budget(60_000, 1 << 20, 100, 1 << 20, Budget.UNLIMITED, JavaStack.SMALL);

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** An empty script in each language and mode, for the operations that look names up. */
  private static final Map<String, LoadedProgram> PROGRAMS = new ConcurrentHashMap<>();

  /**
   * The trials of an operation. Every combination of kinds is tried with ordinary values first. One
   * that the operation accepts is then tried with its awkward values: all of them if there are at
   * most so many combinations, and otherwise that many at random, under a fixed seed.
   */
  public static List<Trial> of(Operation operation, NumberMode numbers, int most) {
    Map<Sample.Kind, List<Sample>> byKind =
        Sample.ALL.stream()
            .collect(Collectors.groupingBy(Sample::kind, TreeMap::new, Collectors.toList()));
    List<List<List<Sample>>> accepted = new ArrayList<>();
    List<Trial> trials = new ArrayList<>();
    for (List<List<Sample>> kinds :
        product(Collections.nCopies(operation.arity(), List.copyOf(byKind.values())))) {
      if (new Trial(operation, numbers, kinds.stream().map(samples -> samples.get(0)).toList())
              .run()
              .ending()
          == Ending.ERROR) {
        // An error may quote its operands, so a refusal is tried too, with the last of each kind.
        if (operation.arity() <= 2) {
          trials.add(
              new Trial(
                  operation,
                  numbers,
                  kinds.stream().map(samples -> samples.get(samples.size() - 1)).toList()));
        }
      } else {
        accepted.add(kinds);
      }
    }
    List<Trial> awkward = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    if (accepted.stream().mapToLong(Trial::count).sum() <= most) {
      accepted.forEach(
          kinds ->
              product(kinds)
                  .forEach(operands -> awkward.add(new Trial(operation, numbers, operands))));
    } else {
      long[] ends = accepted.stream().mapToLong(Trial::count).toArray();
      Arrays.parallelPrefix(ends, Long::sum);
      while (awkward.size() < most) {
        int found = Arrays.binarySearch(ends, 1 + random.nextLong(ends[ends.length - 1]));
        List<List<Sample>> kinds = accepted.get(found >= 0 ? found : -found - 1);
        awkward.add(
            new Trial(
                operation,
                numbers,
                kinds.stream()
                    .map(samples -> samples.get(random.nextInt(samples.size())))
                    .toList()));
      }
    }
    trials.addAll(awkward);
    return trials;
  }

  private static long count(List<List<Sample>> choices) {
    return choices.stream().mapToLong(List::size).reduce(1, (a, b) -> a * b);
  }

  /** Every way to take one item from each list. */
  private static <T> List<List<T>> product(List<List<T>> choices) {
    List<List<T>> ways = List.of(List.of());
    for (List<T> choice : choices) {
      ways =
          ways.stream()
              .flatMap(
                  way ->
                      choice.stream()
                          .map(item -> Stream.concat(way.stream(), Stream.of(item)).toList()))
              .toList();
    }
    return ways;
  }

  static Object valueOf(LanguageRuntime language, Sample sample) {
    return inScript(
        language, NumberMode.BINARY, machine -> sample.maker().apply(machine, language));
  }

  /** Applies the operation to fresh operands. Making those is not measured. */
  public Usage run() {
    return (Usage) inScript(operation.language(), numbers, this::measure);
  }

  private Usage measure(Machine machine) {
    Object[] values =
        operands.stream()
            .map(sample -> sample.maker().apply(machine, operation.language()))
            .toArray();
    boolean hasContainer = operands.stream().anyMatch(sample -> sample.kind().isContainer());
    long characters =
        hasContainer
            ? 0
            : Arrays.stream(values)
                .mapToLong(value -> value instanceof Str text ? text.length() : 0)
                .sum();
    machine.restart(BUDGET, 0);
    Ending ending = Ending.RESULT;
    long bytesBefore = THREADS.getCurrentThreadAllocatedBytes();
    long start = System.nanoTime();
    try {
      Objects.requireNonNull(operation.body().apply(machine, values));
    } catch (ScriptError error) {
      ending = Ending.ERROR;
    } catch (LimitError limit) {
      ending = Ending.LIMIT;
    }
    long nanos = System.nanoTime() - start;
    long realBytes = THREADS.getCurrentThreadAllocatedBytes() - bytesBefore;
    return new Usage(
        Math.min(machine.stepsUsed(), BUDGET.steps()),
        machine.bytesUsed(),
        machine.outputUsed(),
        realBytes,
        nanos,
        characters,
        ending);
  }

  /** Does work as a builtin that a script has called. */
  private static Object inScript(
      LanguageRuntime language, NumberMode numbers, Function<Machine, Object> work) {
    LoadedProgram program =
        PROGRAMS.computeIfAbsent(
            language.id() + numbers,
            unused ->
                Loader.load(
                    new ScriptCompiler().compile(language.id(), new Source("", "", numbers), false),
                    Loader.INTERPRETED));
    Machine machine = new Machine(Budget.NONE, text -> {});
    machine.seedRandom(1);
    return machine.callFrom(
        Environment.of(program),
        NativeFunction.variadic("", 0, (run, none) -> work.apply(machine)));
  }

  @Override
  public String toString() {
    return operands.stream()
        .map(Sample::name)
        .collect(
            Collectors.joining(
                ", ",
                operation.language().id()
                    + (numbers == NumberMode.DECIMAL ? " (decimal) " : " ")
                    + operation.name()
                    + "(",
                ")"));
  }
}
