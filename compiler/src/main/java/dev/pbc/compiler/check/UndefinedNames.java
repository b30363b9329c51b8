package dev.pbc.compiler.check;

import dev.pbc.compiler.lint.Findings;
import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.lang.FreeNames;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.runtime.source.Position;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Warns of the {@link FreeNames} of a program that nobody has promised to provide. */
public final class UndefinedNames {
  /** Each hint searches all names, so a hint for every warning would take quadratic time. */
  private static final int MAX_HINTS = 100;

  /** How the message ends for a name that a builtin has. */
  public static final String READ_AS_DATA = " is read as data, but is a builtin function";

  private static final String CODE = Findings.Kind.UNDEFINED_NAME.code();

  private final LanguageRuntime language;
  private final Set<String> defined = new LinkedHashSet<>();

  private UndefinedNames(LanguageRuntime language) {
    this.language = language;
  }

  /**
   * The warnings, in source order. Each name is reported once, where it is first read.
   *
   * @param provided the names that the script will be given from outside
   * @param mayBeDefined accepts further names that are not to be reported
   */
  public static List<Diagnostic> of(
      Program program, Collection<String> provided, Predicate<String> mayBeDefined) {
    LanguageRuntime language = Objects.requireNonNull(Languages.byId(program.language()));
    UndefinedNames names = new UndefinedNames(language);
    for (String name : provided) {
      names.defined.add(language.variableGlobal(name));
      names.defined.add(language.functionGlobal(name));
    }
    FreeNames free = FreeNames.of(program, language);
    List<FreeNames.Use> uses = new ArrayList<>(free.inputs());
    uses.removeIf(use -> names.defined.contains(use.global()));
    uses.addAll(free.unsetLocals());
    uses.removeIf(use -> !provided.contains(use.name()) && mayBeDefined.test(use.name()));
    uses.sort(Comparator.comparing(FreeNames.Use::position, Position::compare));
    names.defined.addAll(free.assigned());

    Set<String> reported = new HashSet<>();
    List<Diagnostic> warnings = new ArrayList<>();
    for (FreeNames.Use use : uses) {
      if (reported.add(use.global())) {
        warnings.add(names.warning(use, warnings.size() < MAX_HINTS));
      }
    }
    return warnings;
  }

  private Diagnostic warning(FreeNames.Use use, boolean searches) {
    String name = Objects.requireNonNull(spelling(use.global()));
    if (language.builtin(use.global()) != null) {
      return new Diagnostic(
          use.position(),
          "'" + name + "'" + READ_AS_DATA,
          "call it, or have the script given a variable of that name",
          null,
          CODE);
    }
    return new Diagnostic(
        use.position(),
        "nothing defines '" + name + "'",
        searches ? hint(use.global(), use.function()) : null,
        null,
        CODE);
  }

  private @Nullable String spelling(String global) {
    return language.variableName(global) != null ? global : language.hostName(global);
  }

  private @Nullable String hint(String name, FunctionDefinition function) {
    Stream<String> locals = function.locals().stream().map(FunctionDefinition.Slot::name);
    return language.hintForUndefined(
        name,
        Stream.concat(locals, defined.stream())
            .filter(known -> !known.isEmpty() && spelling(known) != null && !known.equals(name))
            .toList());
  }
}
