package dev.pbc.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.source.Position;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.stack.StackTier;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs files of each format version as they were first written. They stand for the files that users
 * have, so they are never compiled again: when one fails, pbc is what must change.
 */
class FrozenFilesTest {
  private static final Path FOLDER = Path.of("src/test/resources");
  private static final Pattern HELPER_ROW = Pattern.compile("\\| `([a-z-]+)` \\| (`%.*)");
  private static final Pattern HELPER = Pattern.compile("%\\w+");

  /** Each has a source, {@code NAME.pbc}, {@code NAME.stripped.pbc} and {@code NAME.out}. */
  static List<String> names() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER, 2)) {
      return files
          .map(file -> FOLDER.relativize(file).toString())
          .filter(name -> name.startsWith("format") && name.endsWith(".out"))
          .map(name -> name.substring(0, name.length() - ".out".length()))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void aFileRunsAsItDidInEveryTier(String name) throws IOException {
    assertEquals(name.substring(0, "format1".length()), "format" + read(name).version());
    String expected = Files.readString(FOLDER.resolve(name + ".out"));
    String withoutPosition = expected.replaceFirst("(?m)^error at \\d+:\\d+:", "error at 0:0:");
    for (Tiering tiering :
        List.of(Loader.INTERPRETED, Scripts.REFERENCE, Loader.AUTO, Scripts.EAGER, Scripts.HASTY)) {
      assertEquals(expected, transcript(read(name), tiering));
      assertEquals(withoutPosition, transcript(read(name + ".stripped"), tiering));
    }
  }

  @Test
  void everyOpcodeIsExecuted() throws IOException {
    Set<Opcode> unused = EnumSet.allOf(Opcode.class);
    for (Program program : programs()) {
      Machine machine = new Machine(Budget.NONE, new StringBuilder()::append);
      Tiering observed =
          StackTier.observedBy(
              view ->
                  unused.remove(view.prototype().definition.code().opcodes()[view.instruction()]));
      try {
        machine.runTopLevel(Environment.of(Loader.load(program, observed)));
      } catch (ScriptError expected) {
        // Most end in an error, which the test above compares.
      }
    }
    assertEquals(Set.of(), unused);
  }

  @Test
  void everyLanguageAndEveryPartOfTheFormatIsUsed() throws IOException {
    Set<String> languages = new TreeSet<>();
    Set<Class<?>> constants = new HashSet<>();
    List<FunctionDefinition> functions = new ArrayList<>();
    List<ClassDefinition> classes = new ArrayList<>();
    for (Program program : programs()) {
      languages.add(program.language());
      program.constants().forEach(constant -> constants.add(constant.getClass()));
      functions.addAll(program.functions());
      classes.addAll(program.classes());
    }
    assertEquals(Set.copyOf(Languages.IDS), languages);
    assertEquals(
        Set.of(Long.class, Double.class, BigDecimal.class, String.class, Program.Pattern.class),
        constants);
    assertBoth(functions.stream().map(it -> it.handlers().isEmpty()));
    assertBoth(functions.stream().map(FunctionDefinition::rejectsExtra));
    assertBoth(functions.stream().map(it -> it.requiredCount() < it.parameterCount()));
    assertBoth(functions.stream().flatMap(it -> it.locals().stream()).map(it -> it.upvalue()));
    assertBoth(functions.stream().flatMap(it -> it.captures().stream()).map(it -> it.upvalue()));
    assertBoth(classes.stream().map(it -> it.parent() == null));
    assertBoth(classes.stream().map(it -> it.methods().isEmpty()));
    assertEquals(
        EnumSet.allOf(Visibility.class),
        classes.stream()
            .flatMap(it -> it.fields().stream())
            .map(ClassDefinition.Field::visibility)
            .collect(Collectors.toSet()));
  }

  @Test
  void theHelpersUsedAreThoseThatTheFormatPagePromises() throws IOException {
    Set<String> promised = new TreeSet<>();
    for (String line : Files.readAllLines(Path.of("../docs/format.md"))) {
      Matcher row = HELPER_ROW.matcher(line);
      if (row.matches()) {
        HELPER
            .matcher(row.group(2))
            .results()
            .forEach(it -> promised.add(row.group(1) + " " + it.group()));
      }
    }
    Set<String> used = new TreeSet<>();
    programs().forEach(program -> used.addAll(helpersOf(program)));
    assertEquals(promised, used);
  }

  /** A front end that starts to call a new helper needs a new file, or this fails. */
  @Test
  void everyHelperThatTodaysCompilerCallsIsUsed() throws IOException {
    Set<String> unused = new TreeSet<>();
    for (ConformanceCase example : ConformanceCase.all()) {
      if (example.error() == null || example.error().kind().equals("runtime")) {
        unused.addAll(helpersOf(Scripts.compile(example.language(), example.source())));
      }
    }
    assertFalse(unused.isEmpty());
    programs().forEach(program -> unused.removeAll(helpersOf(program)));
    assertEquals(Set.of(), unused);
  }

  /** Leaves out names with a space, such as {@code %default 0}, which a file defines itself. */
  private static Set<String> helpersOf(Program program) {
    Set<String> helpers = new TreeSet<>();
    for (FunctionDefinition function : program.functions()) {
      Code code = function.code();
      for (int index = 0; index < code.length(); index++) {
        if (code.opcodes()[index].operand() == Operand.NAME
            && program.constants().get(code.operands()[index]) instanceof String name
            && HELPER.matcher(name).matches()) {
          helpers.add(program.language() + " " + name);
        }
      }
    }
    return helpers;
  }

  private static void assertBoth(Stream<Boolean> answers) {
    assertEquals(Set.of(true, false), answers.collect(Collectors.toSet()));
  }

  private static String transcript(Program program, Tiering tiering) {
    Scripts.Outcome outcome = Scripts.run(program, tiering);
    Failure failure = outcome.failure();
    if (failure == null) {
      return outcome.output();
    }
    Position at = Objects.requireNonNull(failure.position());
    return outcome.output()
        + "error at "
        + at.line()
        + ":"
        + at.column()
        + ": "
        + outcome.error()
        + "\n";
  }

  private static List<Program> programs() throws IOException {
    List<Program> programs = new ArrayList<>();
    for (String name : names()) {
      programs.add(read(name));
    }
    return programs;
  }

  private static Program read(String name) throws IOException {
    return ProgramReader.read(Files.readAllBytes(FOLDER.resolve(name + ".pbc")));
  }
}
