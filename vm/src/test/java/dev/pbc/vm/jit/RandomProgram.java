package dev.pbc.vm.jit;

import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.ClassDefinition.Field;
import dev.pbc.runtime.bytecode.ClassDefinition.Method;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Slot;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.lib.number.Decimals;
import dev.pbc.runtime.meter.Meter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A program that passes the verifier, but that no front end would emit. */
final class RandomProgram {
  static final List<Object> NUMBERS =
      List.of(
          0.5,
          2.0,
          -0.0,
          0.3,
          0.1 + 0.2,
          Double.NaN,
          1e300,
          1L << 40,
          1L << 62,
          Long.MAX_VALUE,
          Long.MIN_VALUE);
  static final List<Object> OTHERS =
      List.of("", "x", "12", "é€", "abs", new Program.Pattern("/a+/"));
  static final List<String> MEMBERS =
      List.of("x", "y", "m", "message", "getMessage", "count", "__construct");
  static final List<String> CLASSES = List.of("Base", "Heir", "Exception", "Missing");

  /** The clock counts backward jumps, and the log collects values so that they are compared too. */
  static final List<String> GLOBALS = List.of("g", "h", "i", "j", "clock", "log");

  /** Function 1 is a method, and the later ones are closures with these captures. */
  static final List<Slot> CAPTURES = List.of(new Slot("copied", false), new Slot("shared", true));

  static final int FUNCTIONS = 4;

  final SplittableRandom random;
  final List<String> builtins;
  final int[] parameterCounts;
  private final String language;
  private final NumberMode numbers;
  private final List<Object> constants = new ArrayList<>();

  RandomProgram(String language, List<String> builtins, long seed) {
    this.language = language;
    this.builtins = builtins;
    numbers = seed % 4 == 3 ? NumberMode.DECIMAL : NumberMode.BINARY;
    random = new SplittableRandom(seed * 31 + language.hashCode());
    parameterCounts = new int[] {0, random.nextInt(1, 3), random.nextInt(3), random.nextInt(9)};
  }

  <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  /** In decimal mode a double stands for the decimal like it, and NaN for the largest one. */
  int constant(Object written) {
    Object value = written;
    if (numbers == NumberMode.DECIMAL && written instanceof Double real) {
      value = real.isNaN() ? new BigDecimal("1e6144") : Decimals.of(Meter.unlimited(), real);
    }
    if (!constants.contains(value)) {
      constants.add(value);
    }
    return constants.indexOf(value);
  }

  Program build() {
    List<FunctionDefinition> functions = new ArrayList<>();
    for (int index = 0; index < FUNCTIONS; index++) {
      functions.add(new RandomFunction(this, index).build());
    }
    String parent = any(Arrays.asList(null, null, "Exception", "Missing"));
    List<ClassDefinition> classes = List.of(anyClass("Base", parent), anyClass("Heir", "Base"));
    return new Program(
        Program.SECOND_VERSION,
        language,
        numbers,
        "random",
        constants,
        GLOBALS,
        classes,
        functions);
  }

  private ClassDefinition anyClass(String name, @Nullable String parent) {
    List<Visibility> visibilities = List.of(Visibility.values());
    return new ClassDefinition(
        name,
        parent,
        List.of(new Field("x", Visibility.PUBLIC), new Field(any(MEMBERS), any(visibilities))),
        List.of(
            new Method("m", Visibility.PUBLIC, 1), new Method(any(MEMBERS), any(visibilities), 1)));
  }
}
