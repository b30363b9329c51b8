package dev.pbc.vm.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import dev.pbc.vm.ConformanceCase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Source text: it is refused, or it verifies, survives a file and runs alike in every tier. */
record SourceTarget(String language) implements Target {
  private static final Pattern WORD =
      Pattern.compile("[a-zA-Z_]{2,}\\(?|[-+*/%<>=!&|^~?:.$@#{\\\\]{1,3}");

  @Override
  public void check(byte[] input) {
    Source source = new Source("input", new String(input, UTF_8));
    Program compiled;
    try {
      compiled = new ScriptCompiler().compile(language, source, false);
    } catch (CompileError refused) {
      String message = refused.first().message();
      if (message.endsWith("too deeply to compile") || message.endsWith("memory available")) {
        throw new AssertionError("no limit came before: " + message, refused);
      }
      return;
    }
    byte[] file = ProgramWriter.write(compiled);
    Program read = ProgramReader.read(file);
    assertArrayEquals(file, ProgramWriter.write(read));
    Runs.assertTiersAgree(read);
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    for (String source : sources()) {
      seeds.add(source.getBytes(UTF_8));
      for (int left = Mutants.PER_CASE; left > 0; left--) {
        seeds.add(Mutants.of(source, random).getBytes(UTF_8));
      }
    }
    return seeds;
  }

  /** The cases use every keyword, operator and builtin, so no second list of those is kept. */
  @Override
  public Collection<String> dictionary() throws IOException {
    Set<String> words = new TreeSet<>(Mutants.EDGES);
    for (String source : sources()) {
      WORD.matcher(source).results().forEach(word -> words.add(word.group()));
    }
    return words;
  }

  private List<String> sources() throws IOException {
    return ConformanceCase.all().stream()
        .filter(example -> example.language().equals(language))
        .map(ConformanceCase::source)
        .toList();
  }
}
