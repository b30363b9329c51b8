package dev.pbc.bench.jmh;

import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.source.Source;
import dev.pbc.vm.Loader;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Machine;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time of one iteration of each {@link Kernel}, in each tier. HotSpot sees one kernel in a
 * process, so it fits the interpreter to that kernel more closely than it could to a real script.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Kernel.ITERATIONS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
public class DispatchBenchmark {
  @Param public Kernel kernel;

  private LoadedProgram onStack;
  private LoadedProgram interpreted;
  private LoadedProgram compiled;

  @Setup
  public void load() {
    Program program =
        new ScriptCompiler().compile(kernel.language, new Source("kernel", kernel.source), false);
    onStack = Loader.load(program, Loader.STACK);
    interpreted = Loader.load(program, Loader.INTERPRETED);
    compiled = Loader.load(program, Loader.AUTO);
  }

  @Benchmark
  public Object stack() {
    return run(onStack);
  }

  @Benchmark
  public Object interpreter() {
    return run(interpreted);
  }

  @Benchmark
  public Object jvm() {
    return run(compiled);
  }

  private static Object run(LoadedProgram program) {
    return new Machine(Budget.NONE, text -> {}).runTopLevel(Environment.of(program));
  }
}
