package dev.pbc.bench.meter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.Str;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** No operation of any language allocates much more than it is charged for. */
class AllocationTest {
  private static final int TRIALS_PER_OPERATION = 400;

  /**
   * A buffer that grows has been charged for each size, and the price list rounds down a little.
   */
  private static final int REAL_BYTES_PER_CHARGED = 2;

  /** An error, or the digits of one extreme number. None of it is kept. */
  private static final int FIXED_GARBAGE = 48 << 10;

  /**
   * Walking a container or writing a number leaves small objects behind, which are paid in steps.
   */
  private static final int GARBAGE_PER_STEP = 256;

  /**
   * The steps for merely passing over a string allow no garbage, or a copy of it would go
   * unnoticed.
   */
  private static final int CHARACTERS_PER_PASSING_STEP = 4;

  /** Output leaves as Java strings, in short pieces. */
  private static final int REAL_BYTES_PER_PRINTED = 3;

  private static LanguageRuntime language(String id) {
    return Objects.requireNonNull(Languages.byId(id));
  }

  @ParameterizedTest
  @FieldSource("dev.pbc.runtime.Languages#IDS")
  void everyOperationIsChargedForWhatItAllocates(String id) {
    List<String> faults = new ArrayList<>();
    for (Operation operation : Operation.allOf(language(id))) {
      Stream.of(
              Trial.of(operation, NumberMode.BINARY, TRIALS_PER_OPERATION),
              Trial.of(operation, NumberMode.DECIMAL, TRIALS_PER_OPERATION / 4))
          .flatMap(List::stream)
          .filter(AllocationTest::isUndercharged)
          .findFirst()
          .ifPresent(trial -> faults.add(trial + ": " + trial.run()));
    }
    assertEquals("", String.join("\n", faults));
  }

  /** The first run may load classes and compile a pattern, so only a second one counts. */
  private static boolean isUndercharged(Trial trial) {
    return Stream.generate(trial::run).limit(2).allMatch(AllocationTest::exceedsCharge);
  }

  private static boolean exceedsCharge(Trial.Usage usage) {
    long steps = Math.max(0, usage.steps() - usage.characters() / CHARACTERS_PER_PASSING_STEP);
    return usage.realBytes()
        > REAL_BYTES_PER_CHARGED * usage.chargedBytes()
            + REAL_BYTES_PER_PRINTED * usage.printedBytes()
            + GARBAGE_PER_STEP * steps
            + FIXED_GARBAGE;
  }

  @Test
  void anOperationThatCopiesTextWithoutPayingIsFound() {
    Operation careless =
        new Operation(
            language("primi"),
            "careless",
            1,
            (machine, in) -> {
              if (in[0] instanceof Str text) {
                machine.scan(4L * text.length());
                return text.toString();
              }
              return in[0];
            });
    assertTrue(
        Trial.of(careless, NumberMode.BINARY, TRIALS_PER_OPERATION).stream()
            .anyMatch(AllocationTest::isUndercharged));
  }

  @ParameterizedTest
  @CsvSource({
    "primi, %array string_format",
    "primi-classic, %echo STRING.format INTEGER.sqrt",
    "firic, %dictionary LIST.sort MAP.keys",
    "boomerang, %pack randfloat",
    "miniphp, %usort %object OBJECT.getmessage"
  })
  void theEnumerationFindsBuiltinsHelpersAndMethods(String id, String examples) {
    Set<String> found =
        Operation.allOf(language(id)).stream().map(Operation::name).collect(Collectors.toSet());
    assertTrue(found.containsAll(language(id).builtinNames()));
    assertTrue(found.containsAll(List.of(examples.split(" ", -1))), found::toString);
  }
}
