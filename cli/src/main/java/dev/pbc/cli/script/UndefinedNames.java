package dev.pbc.cli.script;

import java.util.Arrays;
import dev.pbc.runtime.bytecode.Code;
import java.util.Collection;
import java.util.Comparator;
import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import java.util.HashMap;
import dev.pbc.runtime.language.Language;
import dev.pbc.runtime.Languages;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.bytecode.Program;
import java.util.Set;
import java.util.stream.Stream;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.runtime.bytecode.VariableSpace;
/** Finds the names that a program reads, but that neither it nor its language defines. */
public final class UndefinedNames {
  /** Each hint searches all names, which for every warning would be quadratic. */
private static final int MAX_HINTS = 100;

private final Program program;
  private final Language language;
  private final Set<String> defined = new LinkedHashSet<>();

  /** Each name is reported once, where it is first read. */
  private final Map<String, Diagnostic> warnings = new HashMap<>();

  private UndefinedNames(Program program) {
    this.program = program;
    this.language = Objects.requireNonNull(Languages.byId(program.language()));
  }

  /**
   * The warnings, in source order.
   *
   * @param provided the names that the script will be given from outside
   */
  public static List<Diagnostic> of(Program program, Collection<String> provided) {
    UndefinedNames names = new UndefinedNames(program);
    for (String name : provided) {
      names.defined.add(names.language.variableGlobal(name));
      names.defined.add(names.language.functionGlobal(name));
    }
    program.functions().forEach(names::noteStores);
    program.functions().forEach(names::checkReads);
    return names.warnings.values().stream()
        .sorted((first, second) -> compare(first.position(), second.position()))
        .toList();
  }

  private static int compare(Position first, Position second) {
    return Comparator.comparingInt(Position::line)
        .thenComparingInt(Position::column)
        .compare(first, second);
  }

  private void noteStores(FunctionDefinition function) {
    Code code = function.code();
    for (int at = 0; at < code.length(); at++) {
      if (code.opcodes()[at] == Opcode.STORE && isGlobal(code.operands()[at])) {
        defined.add(globalName(code.operands()[at]));
      }
    }
  }

  private void checkReads(FunctionDefinition function) {
    Code code = function.code();
    for (int at = 0; at < code.length(); at++) {
      int operand = code.operands()[at];
      if (code.opcodes()[at] == Opcode.LOAD && isUndefined(operand) && !isGuarded(code, at)) {
        warn(globalName(operand), function, at);
      } else if (code.opcodes()[at] == Opcode.SELECT_BY_TYPE) {
        int[] candidates = code.lists()[at];
        if (Arrays.stream(candidates).allMatch(this::isUndefined)) {
          warn(globalName(candidates[candidates.length - 1]), function, at);
        }
      }
    }
  }

  /** Whether a load is the one in "if the variable is set, take it". */
  private static boolean isGuarded(Code code, int load) {
    return load >= 2
        && code.opcodes()[load - 2] == Opcode.IS_SET
        && code.operands()[load - 2] == code.operands()[load];
  }

  private boolean isUndefined(int variable) {
    return isGlobal(variable)
        && !defined.contains(globalName(variable))
        && language.builtin(globalName(variable)) == null;
  }

  private static boolean isGlobal(int variable) {
    return VariableSpace.of(variable) == VariableSpace.GLOBAL;
  }

  private String globalName(int variable) {
    return program.globals().get(VariableSpace.index(variable));
  }

  private void warn(String global, FunctionDefinition function, int at) {
    Code code = function.code();
    Position position = new Position(program.sourceName(), code.lines()[at], code.columns()[at]);
    Diagnostic earlier = warnings.get(global);
    String name = spelling(global);
    if (name != null && (earlier == null || compare(position, earlier.position()) < 0)) {
      warnings.put(
          global, new Diagnostic(position, "nothing defines '" + name + "'", hint(name, function)));
    }
  }

  private @Nullable String spelling(String global) {
    String name = language.hostName(global);
    return name != null && language.variableGlobal(name).equals(global) ? global : name;
  }

  private @Nullable String hint(String name, FunctionDefinition function) {
    if (warnings.size() >= MAX_HINTS) {
      return null;
    }
    Stream<String> locals = function.locals().stream().map(FunctionDefinition.Slot::name);
    return Suggestions.didYouMean(
        name,
        Stream.of(locals, defined.stream(), language.builtinNames().stream())
            .flatMap(names -> names)
            .map(this::spelling)
            .filter(known -> known != null && !known.equals(name))
            .toList());
  }
}
