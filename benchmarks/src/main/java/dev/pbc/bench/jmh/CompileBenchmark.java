package dev.pbc.bench.jmh;

import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import dev.pbc.runtime.bytecode.verify.Verifier;
import dev.pbc.runtime.source.Source;
import dev.pbc.vm.Loader;
import dev.pbc.vm.machine.LoadedProgram;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time to compile, load and verify a {@link LongScript}. Add {@code -prof gc} for the memory.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-XX:+UseSerialGC", "-Xms2g", "-Xmx2g"})
public class CompileBenchmark {
  @Param({"primi", "primi-classic", "firic", "boomerang", "miniphp"})
  public String language;

  @Param({"10000", "100000"})
  public int lines;

  private String text;
  private Program program;
  private byte[] file;

  @Setup
  public void generate() throws IOException {
    text = LongScript.of(language, lines);
    program = compile();
    file = ProgramWriter.write(program);
  }

  /** From text to bytecode. */
  @Benchmark
  public Program compile() {
    return new ScriptCompiler().compile(language, new Source("long", text), false);
  }

  /**
   * Reads, verifies and loads. As in any run, a function is linked only when it is called, which is
   * not counted here.
   */
  @Benchmark
  public LoadedProgram load() {
    return Loader.load(ProgramReader.read(file), Loader.AUTO);
  }

  @Benchmark
  public void verify() {
    Verifier.verify(program);
  }
}
