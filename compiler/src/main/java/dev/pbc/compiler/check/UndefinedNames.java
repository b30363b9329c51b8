package dev.pbc.compiler.check;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.source.Suggestions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the names that a program reads, but that neither it nor its language defines. */
public final class UndefinedNames {
  /** Each hint searches all names, so a hint for every warning would take quadratic time. */
  private static final int MAX_HINTS = 100;

  private final Program program;
  private final LanguageRuntime language;
  private final Set<String> defined = new LinkedHashSet<>();

  /** The variables that the script tests for, and so can do without. */
  private final Set<String> optional = new HashSet<>();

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
    program.functions().forEach(names::noteGlobals);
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

  private void noteGlobals(FunctionDefinition function) {
    Code code = function.code();
    for (int at = 0; at < code.length(); at++) {
      int operand = code.operands()[at];
      if (code.opcodes()[at] == Opcode.STORE && isGlobal(operand)) {
        defined.add(globalName(operand));
      } else if (code.opcodes()[at] == Opcode.IS_SET
          && isGlobal(operand)
          && !copiesIn(code, at)
          && isVariable(globalName(operand))) {
        optional.add(globalName(operand));
      }
    }
  }

  private void checkReads(FunctionDefinition function) {
    Code code = function.code();
    BitSet unset = localsNeverSet(function);
    Set<String> shadowed = testedInnerNames(function);
    for (int at = 0; at < code.length(); at++) {
      int operand = code.operands()[at];
      if (code.opcodes()[at] == Opcode.SELECT_BY_TYPE) {
        int[] candidates = code.lists()[at];
        if (Arrays.stream(candidates).allMatch(this::isUndefined)) {
          warn(globalName(candidates[candidates.length - 1]), function, at);
        }
      } else if (code.opcodes()[at] == Opcode.LOAD && !copiesIn(code, at - 2)) {
        if (isUndefined(operand) && !shadowed.contains(globalName(operand))) {
          warn(globalName(operand), function, at);
        } else if (isLocal(operand) && unset.get(VariableSpace.index(operand))) {
          warn(function.locals().get(VariableSpace.index(operand)).name(), function, at);
        }
      }
    }
  }

  /**
   * The locals and captures that a function tests before it reads them. Such a name falls back on a
   * global if it is unset, and that global need not exist.
   */
  private static Set<String> testedInnerNames(FunctionDefinition function) {
    Set<String> names = new HashSet<>();
    Code code = function.code();
    for (int at = 0; at < code.length(); at++) {
      int operand = code.operands()[at];
      if (code.opcodes()[at] == Opcode.IS_SET && !isGlobal(operand)) {
        List<FunctionDefinition.Slot> slots =
            isLocal(operand) ? function.locals() : function.captures();
        names.add(slots.get(VariableSpace.index(operand)).name());
      }
    }
    return names;
  }

  /**
   * The locals that nothing sets. An upvalue is left out, because a closure may set it. So is a
   * variable that the script tests, because the script knows that it may be unset.
   */
  private static BitSet localsNeverSet(FunctionDefinition function) {
    BitSet unset = new BitSet();
    for (int local = function.parameterCount(); local < function.locals().size(); local++) {
      FunctionDefinition.Slot slot = function.locals().get(local);
      unset.set(local, !slot.upvalue() && !slot.name().isEmpty());
    }
    Code code = function.code();
    for (int at = 0; at < code.length(); at++) {
      Opcode opcode = code.opcodes()[at];
      if ((opcode == Opcode.STORE || opcode == Opcode.IS_SET) && isLocal(code.operands()[at])) {
        unset.clear(VariableSpace.index(code.operands()[at]));
      }
    }
    return unset;
  }

  /**
   * Whether the instructions here copy an outer variable if it is set. The compiler generates that
   * sequence; the script did not ask for the read.
   */
  private static boolean copiesIn(Code code, int at) {
    return at >= 0
        && at + 3 < code.length()
        && code.opcodes()[at] == Opcode.IS_SET
        && code.opcodes()[at + 2] == Opcode.LOAD
        && code.operands()[at + 2] == code.operands()[at]
        && code.opcodes()[at + 3] == Opcode.STORE;
  }

  private boolean isVariable(String global) {
    String name = language.hostName(global);
    return name != null && language.variableGlobal(name).equals(global);
  }

  private static boolean isLocal(int variable) {
    return VariableSpace.of(variable) == VariableSpace.LOCAL;
  }

  private boolean isUndefined(int variable) {
    return isGlobal(variable)
        && !defined.contains(globalName(variable))
        && !optional.contains(globalName(variable))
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
    return isVariable(global) ? global : language.hostName(global);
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
