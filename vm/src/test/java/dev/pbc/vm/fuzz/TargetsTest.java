package dev.pbc.vm.fuzz;

import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.pbc.runtime.Languages;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the targets working between runs of the fuzzer. */
class TargetsTest {
  /** The conformance and regex tests run all the seeds already. */
  private static final int SAMPLE = 10;

  static Stream<String> targets() {
    return Stream.concat(Languages.IDS.stream(), Stream.of("regex", "pbc"));
  }

  @ParameterizedTest
  @MethodSource("targets")
  void acceptsItsSeeds(String name) throws IOException {
    Target target = Target.named(name);
    List<byte[]> seeds = target.seeds();
    for (int index = 0; index < SAMPLE; index++) {
      target.check(seeds.get(index * seeds.size() / SAMPLE));
    }
    assertFalse(target.dictionary().isEmpty());
  }
}
