package dev.pbc.runtime.lang;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.bytecode.verify.StackDepths;
import dev.pbc.runtime.value.NativeFunction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the globals that a program uses as functions. A value is used so if it is called, or goes
 * to a builtin that calls it. It is also so if it goes into a variable or a parameter whose value
 * is used in one of these ways anywhere.
 */
final class CalledValues {
  /** A global has the function {@link #ANY}. */
  private record Variable(int function, int operand) {}

  private record Value(int function, int pushedAt) {}

  /** An argument of a call of whatever a variable holds. */
  private record Argument(Variable callee, int position, Value value) {}

  private static final int ANY = -1;

  private final Program program;
  private final Function<String, @Nullable Object> builtins;

  private final Set<Variable> calledVariables = new HashSet<>();
  private final ArrayDeque<Value> unvisited = new ArrayDeque<>();

  /** What is stored in each variable, or passed to each parameter. */
  private final Map<Variable, List<Value>> sources = new HashMap<>();

  /** The variable of the enclosing function that each capture stands for. */
  private final Map<Variable, Variable> captured = new HashMap<>();

  /** The function that was last seen stored in each variable. */
  private final Map<Variable, Integer> functions = new HashMap<>();

  private final List<Argument> arguments = new ArrayList<>();

  private CalledValues(Program program, Function<String, @Nullable Object> builtins) {
    this.program = program;
    this.builtins = builtins;
    for (int function = 0; function < program.functions().size(); function++) {

      scan(function);
    }
    for (Argument argument : arguments) {
      Integer callee = functions.get(argument.callee);
      if (callee != null) {
        flows(argument.value, new Variable(callee, VariableSpace.LOCAL.operand(argument.position)));
      }
    }
    while (!unvisited.isEmpty()) {
      visit(unvisited.pop());
    }
  }

  static Set<String> globalsOf(Program program, Function<String, @Nullable Object> builtins) {
    CalledValues values = new CalledValues(program, builtins);
    return values.calledVariables.stream()
        .filter(variable -> variable.function == ANY)
        .map(values::nameOf)
        .collect(Collectors.toSet());
  }

  private Code codeOf(int function) {
    return program.functions().get(function).code();
  }

  private static Variable variable(int function, int operand) {
    return new Variable(
        VariableSpace.of(operand) == VariableSpace.GLOBAL ? ANY : function, operand);
  }

  private void flows(Value value, Variable target) {
    sources.computeIfAbsent(target, unused -> new ArrayList<>()).add(value);
  }

  /**
   * Follows the operand stack through the code in order. Where branches meet, the last one counts.
   */
  private void scan(int function) {
    Code code = codeOf(function);
    int[] depths = StackDepths.of(program.functions().get(function));
    Value[] stack = new Value[program.functions().get(function).maxStack() + 2];
    Arrays.fill(stack, new Value(function, 0));
    for (int at = 0; at < code.length(); at++) {
      Opcode opcode = code.opcodes()[at];
      int operand = code.operands()[at];
      int base = depths[at] - code.pops(at);
      switch (opcode) {
        case CALL, TAIL_CALL, CALL_NAMED ->
            noteCall(stack[base], Arrays.asList(stack).subList(base + 1, depths[at]));
        case TO_CALLABLE, APPLY, TAIL_APPLY -> unvisited.add(stack[base]);
        case STORE -> {
          flows(stack[base], variable(function, operand));
          if (code.opcodes()[stack[base].pushedAt] == Opcode.CLOSURE) {
            functions.put(variable(function, operand), code.operands()[stack[base].pushedAt]);
          }
        }
        case CLOSURE -> {
          for (int capture = 0; capture < code.lists()[at].length; capture++) {
            captured.put(
                new Variable(operand, VariableSpace.CAPTURE.operand(capture)),
                variable(function, code.lists()[at][capture]));
          }
        }
        default -> {}
      }
      if (opcode != Opcode.TO_CALLABLE) {
        Arrays.fill(stack, base, base + opcode.pushes(), new Value(function, at));
      }
    }
  }

  private void noteCall(Value callee, List<Value> passed) {
    unvisited.add(callee);
    Code code = codeOf(callee.function);
    Opcode opcode = code.opcodes()[callee.pushedAt];
    int[] named = code.variables(callee.pushedAt);
    // Of the candidates of a chained call, the last has the name as it was written.
    Variable holder =
        opcode == Opcode.LOAD || opcode == Opcode.SELECT_BY_TYPE
            ? variable(callee.function, named[named.length - 1])
            : null;
    List<String> names = new ArrayList<>();
    if (opcode == Opcode.BUILTIN) {
      names.add((String) program.constants().get(code.operands()[callee.pushedAt]));
    } else if (holder != null) {
      Arrays.stream(named)
          .forEach(candidate -> names.add(nameOf(variable(callee.function, candidate))));
    }
    for (int position = 0; position < passed.size(); position++) {
      if (anyCallsArgument(names, position)) {
        unvisited.add(passed.get(position));
      } else if (holder != null) {
        arguments.add(new Argument(holder, position, passed.get(position)));
      }
    }
  }

  private boolean anyCallsArgument(List<String> names, int position) {
    return names.stream()
        .anyMatch(
            name ->
                builtins.apply(name) instanceof NativeFunction function
                    && function.signature().takesFunctionAt(position));
  }

  private String nameOf(Variable variable) {
    int index = VariableSpace.index(variable.operand);
    return switch (VariableSpace.of(variable.operand)) {
      case GLOBAL -> program.globals().get(index);
      case LOCAL -> program.functions().get(variable.function).locals().get(index).name();
      case CAPTURE -> program.functions().get(variable.function).captures().get(index).name();
    };
  }

  private void visit(Value value) {
    Code code = codeOf(value.function);

    if (code.opcodes()[value.pushedAt] != Opcode.LOAD) {
      return;
    }
    Variable variable = variable(value.function, code.operands()[value.pushedAt]);
    while (variable != null && calledVariables.add(variable)) {
      unvisited.addAll(sources.getOrDefault(variable, List.of()));
      variable = captured.get(variable);
    }
  }
}
