package dev.pbc.bench.meter;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Signature;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.ops.Containers;
import dev.pbc.vm.ops.Members;
import dev.pbc.vm.ops.Operators;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Something that a script can have a language do, with a fixed number of operands. */
public record Operation(
    LanguageRuntime language, String name, int arity, BiFunction<Machine, Object[], Object> body) {
  /** A variadic function is also tried with this many arguments beyond its parameters. */
  private static final int EXTRA_ARGUMENTS = 2;

  private static final Pattern WORD = Pattern.compile("[a-z_][A-Za-z0-9_]*");
  private static final String NO_METHOD = "missing";
  private static final Str FIELD = Str.of("message");

  /** The operators, the instructions that ask the language, the builtins, helpers and methods. */
  public static List<Operation> allOf(LanguageRuntime language) {
    List<Operation> all = new ArrayList<>();
    addOperators(language, all);
    addInstructions(language, all);
    for (String name : Words.IN_RUNTIME) {
      if (language.builtin(name) instanceof NativeFunction builtin) {
        addCalls(language, name, builtin, all);
      }
    }
    Set<Object> receiverTypes = new HashSet<>();
    for (Sample sample : Sample.ALL) {
      Object receiver = Trial.valueOf(language, sample);
      if (receiverTypes.add(Members.typeOf(receiver))) {
        for (String name : Words.IN_RUNTIME) {
          if (name.equals(name.toLowerCase(Locale.ROOT))
              && language.method(receiver, name, null) instanceof NativeFunction method
              && (name.equals(NO_METHOD) || !isFallback(language, receiver, method))) {
            addCalls(language, sample.kind() + "." + name, method, all);
          }
        }
      }
    }
    return all;
  }

  private static void addOperators(LanguageRuntime language, List<Operation> all) {
    for (BinaryOperator operator : BinaryOperator.values()) {
      all.add(
          new Operation(
              language,
              operator.name(),
              2,
              (machine, in) -> Operators.binary(in[0], in[1], machine, language, operator)));
    }
    for (UnaryOperator operator : UnaryOperator.values()) {
      all.add(
          new Operation(
              language,
              operator.name(),
              1,
              (machine, in) -> Operators.unary(in[0], machine, language, operator)));
    }
  }

  private static void addInstructions(LanguageRuntime language, List<Operation> all) {
    for (Access access : Access.values()) {
      all.add(
          new Operation(
              language,
              access + "_INDEX",
              2,
              (machine, in) -> Containers.get(in[0], in[1], access, machine, language)));
      all.add(
          new Operation(
              language,
              access + "_FIELD",
              1,
              (machine, in) -> language.getField(machine, in[0], FIELD, access, null)));
    }
    all.add(
        new Operation(
            language,
            "SET_INDEX",
            3,
            (machine, in) -> Containers.set(in[0], in[1], in[2], Access.GET, machine, language)));
    all.add(
        new Operation(
            language,
            "APPEND",
            2,
            (machine, in) -> Containers.append(in[0], in[1], machine, language)));
    all.add(
        new Operation(
            language,
            "REMOVE_INDEX",
            2,
            (machine, in) -> language.removeIndex(machine, in[0], in[1])));
    all.add(
        new Operation(
            language,
            "SET_FIELD",
            2,
            (machine, in) -> {
              language.setField(machine, in[0], FIELD, in[1], null);
              return in[0];
            }));
    all.add(
        new Operation(
            language,
            "REMOVE_FIELD",
            1,
            (machine, in) -> {
              language.removeField(machine, in[0], FIELD, null);
              return in[0];
            }));
    all.add(
        new Operation(
            language,
            "GET_METHOD",
            1,
            (machine, in) ->
                machine.call(language.missingMethod(machine, in[0], NO_METHOD, null), in[0])));
    all.add(new Operation(language, "JUMP_IF_TRUE", 1, (machine, in) -> language.isTruthy(in[0])));
    all.add(
        new Operation(
            language,
            "TO_CALLABLE",
            1,
            (machine, in) -> language.toCallable(machine, in[0], null)));
    all.add(
        new Operation(
            language,
            "ITERATE",
            1,
            (machine, in) -> drain(machine, language.iterate(machine, in[0], null))));
    all.add(
        new Operation(language, "display", 1, (machine, in) -> language.display(machine, in[0])));
  }

  /**
   * A language may answer every name, with one function that looks the name up when it is called.
   */
  private static boolean isFallback(
      LanguageRuntime language, Object receiver, NativeFunction method) {
    return language.method(receiver, NO_METHOD, null) instanceof NativeFunction fallback
        && fallback.body().getClass() == method.body().getClass();
  }

  /** Does what a loop with an empty body does. */
  private static Object drain(Machine machine, Cursor cursor) {
    while (cursor.next(machine) != null) {
      machine.step(1);
    }
    return cursor;
  }

  private static void addCalls(
      LanguageRuntime language, String name, NativeFunction function, List<Operation> all) {
    Signature signature = function.signature();
    boolean variadic = function.arity() == 0 && !signature.rejectsExtra();
    int most = signature.parameterCount() + (variadic ? EXTRA_ARGUMENTS : 0);
    for (int count = signature.requiredCount(); count <= most; count++) {
      all.add(
          new Operation(
              language,
              name,
              count,
              (machine, in) -> {
                machine.step(1);
                return function.invoke(machine, in);
              }));
    }
  }

  /**
   * Every word in the runtime's class files, each also with a percent sign in front. The languages
   * list their builtins, but not their helpers and methods. Trying every word finds them all,
   * without a list that someone must keep up.
   */
  private static final class Words {
    static final Set<String> IN_RUNTIME = read();

    private static Set<String> read() {
      try {
        Path place =
            Path.of(
                LanguageRuntime.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(place)) {
          return wordsUnder(place);
        }
        try (FileSystem jar = FileSystems.newFileSystem(place)) {
          return wordsUnder(jar.getPath("/"));
        }
      } catch (IOException | URISyntaxException e) {
        throw new IllegalStateException("cannot read the runtime's classes", e);
      }
    }

    private static Set<String> wordsUnder(Path root) throws IOException {
      Set<String> words = new TreeSet<>();
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
          WORD.matcher(Files.readString(file, StandardCharsets.ISO_8859_1))
              .results()
              .map(MatchResult::group)
              .forEach(words::add);
        }
      }
      for (String id : Languages.IDS) {
        words.addAll(Objects.requireNonNull(Languages.byId(id)).builtinNames());
      }
      List.copyOf(words).forEach(word -> words.add("%" + word));
      return words;
    }
  }
}
