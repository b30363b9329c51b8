package dev.pbc.runtime.lang;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.value.NativeFunction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the names that a program needs from outside: the globals that it reads where it cannot have
 * set them. It works on the bytecode, and so on a loaded file too. Where it cannot tell, it takes a
 * name as set.
 */
public final class FreeNames {
  /** Each pass of the data-flow analysis settles one more level of nested loops. */
  private static final int MAX_PASSES = 32;

  /** Bounds the work for a function that has both many variables and many instructions. */
  private static final int MAX_VISITS = 1 << 24;

  /**
   * The first read of a name.
   *
   * @param name as a host knows it
   * @param global as the bytecode has it
   */
  public record Use(String name, String global, FunctionDefinition function, Position position) {}

  private final Program program;
  private final LanguageRuntime language;
  private final Set<String> assigned = new LinkedHashSet<>();
  private final Set<String> assignedByFunctions = new HashSet<>();

  /** The variables that the script tests for, and so can do without. */
  private final Set<String> optional = new HashSet<>();

  /**
   * For each function that has been reached, the global that each capture is a copy of, or null.
   */
  private final Map<Integer, @Nullable String[]> captureOrigins = new HashMap<>();

  private final ArrayDeque<Integer> unvisited = new ArrayDeque<>();
  private final Map<String, Optional<Object>> builtins = new HashMap<>();
  private final Map<String, Use> inputs = new LinkedHashMap<>();
  private final List<Use> unsetLocals = new ArrayList<>();

  /** A builtin that is used as a function anywhere is not the host's data, which would hide it. */
  private final Set<String> calledGlobals;

  private FreeNames(Program program, LanguageRuntime language) {
    this.program = program;
    this.language = language;
    calledGlobals = CalledValues.globalsOf(program, this::builtin);
  }

  public static FreeNames of(Program program, LanguageRuntime language) {
    FreeNames names = new FreeNames(program, language);
    for (int index = 0; index < program.functions().size(); index++) {
      names.noteGlobals(index);
    }
    // A function is visited after the one that creates it, which knows what it captures.
    for (int index = 0; index < program.functions().size(); index++) {
      if (program.functions().get(index).captures().isEmpty()) {
        names.reach(index, new String[0]);
      }
    }
    while (!names.unvisited.isEmpty()) {
      names.new Reads(names.unvisited.remove()).findReads();
    }
    return names;
  }

  /** The names that must come from outside, in source order. */
  public List<Use> inputs() {
    return inputs.values().stream()
        .sorted(Comparator.comparing(Use::position, Position::compare))
        .toList();
  }

  /** The reads of locals that nothing sets. No host can give them a value. */
  public List<Use> unsetLocals() {
    return List.copyOf(unsetLocals);
  }

  /** The globals that the program sets. */
  public Set<String> assigned() {
    return Collections.unmodifiableSet(assigned);
  }

  private void noteGlobals(int index) {
    Code code = program.functions().get(index).code();
    for (int at = 0; at < code.length(); at++) {
      Opcode opcode = code.opcodes()[at];
      if ((opcode != Opcode.STORE && opcode != Opcode.IS_SET) || !isGlobal(code.operands()[at])) {
        continue;
      }
      String global = globalName(code.operands()[at]);
      if (opcode == Opcode.STORE) {
        assigned.add(global);
        if (index != 0) {
          assignedByFunctions.add(global);
        }
      } else if (!copiesIn(code, at) && language.variableName(global) != null) {
        optional.add(global);
      }
    }
  }

  private void reach(int function, @Nullable String[] origins) {
    if (captureOrigins.putIfAbsent(function, origins) == null) {
      unvisited.add(function);
    }
  }

  /**
   * Whether the instructions here copy an outer variable into a local if it is set. The compiler
   * generates that sequence; the script did not ask for the read.
   */
  private static boolean copiesIn(Code code, int at) {
    return at >= 0
        && at + 3 < code.length()
        && code.opcodes()[at] == Opcode.IS_SET
        && code.opcodes()[at + 2] == Opcode.LOAD
        && code.operands()[at + 2] == code.operands()[at]
        && code.opcodes()[at + 3] == Opcode.STORE
        && VariableSpace.of(code.operands()[at + 3]) == VariableSpace.LOCAL;
  }

  private static boolean isGlobal(int variable) {
    return VariableSpace.of(variable) == VariableSpace.GLOBAL;
  }

  private String globalName(int variable) {
    return program.globals().get(VariableSpace.index(variable));
  }

  private @Nullable Object builtin(String name) {
    return builtins
        .computeIfAbsent(name, unused -> Optional.ofNullable(language.builtin(name)))
        .orElse(null);
  }

  /** The analysis of one function. Variables are given as the operands that name them. */
  private final class Reads {
    private final int index;
    private final FunctionDefinition definition;
    private final Code code;

    /** The global that a local or a capture starts as a copy of, unless the program sets it. */
    private final Map<Integer, String> origins = new HashMap<>();

    private final Set<Integer> stored = new HashSet<>();

    /**
     * The names of the locals and captures that it tests. Each falls back on a global, which need
     * not exist.
     */
    private final Set<String> tested = new HashSet<>();

    Reads(int index) {
      this.index = index;
      definition = program.functions().get(index);
      code = definition.code();
      @Nullable String[] captured = Objects.requireNonNull(captureOrigins.get(index));
      for (int capture = 0; capture < captured.length; capture++) {
        if (captured[capture] != null) {
          origins.put(VariableSpace.CAPTURE.operand(capture), captured[capture]);
        }
      }
      for (int at = 0; at < code.length(); at++) {
        note(at, code.operands()[at]);
      }
    }

    private void note(int at, int variable) {
      if (copiesIn(code, at)) {
        String origin =
            isGlobal(variable) && assigned.contains(globalName(variable))
                ? null
                : originOf(variable);
        if (origin != null) {
          origins.put(code.operands()[at + 3], origin);
        } else {
          stored.add(code.operands()[at + 3]);
        }
      } else if (isStore(at)) {
        stored.add(variable);
      } else if (code.opcodes()[at] == Opcode.IS_SET && !isGlobal(variable)) {
        tested.add(nameOf(variable));
      }
    }

    private boolean isStore(int at) {
      return code.opcodes()[at] == Opcode.STORE
          && !(copiesIn(code, at - 3) && origins.containsKey(code.operands()[at]));
    }

    private String nameOf(int variable) {
      return (VariableSpace.of(variable) == VariableSpace.LOCAL
              ? definition.locals()
              : definition.captures())
          .get(VariableSpace.index(variable))
          .name();
    }

    /** The global whose value from outside a variable has until this function sets it; or null. */
    private @Nullable String originOf(int variable) {
      if (!isGlobal(variable)) {
        return origins.get(variable);
      }
      String global = globalName(variable);
      return (index == 0 ? assignedByFunctions : assigned).contains(global) ? null : global;
    }

    void findReads() {

      // For each variable that the function also sets, the reads that would need it from outside.
      Map<Integer, List<Integer>> doubtful = new LinkedHashMap<>();
      for (int at = 0; at < code.length(); at++) {
        Opcode opcode = code.opcodes()[at];
        int variable = code.operands()[at];
        if (opcode == Opcode.CLOSURE) {
          reach(
              variable,
              Arrays.stream(code.lists()[at])
                  .mapToObj(this::unchangedOrigin)
                  .toArray(String[]::new));
        } else if (opcode == Opcode.SELECT_BY_TYPE) {
          findMethod(at, code.lists()[at]);
        } else if (opcode == Opcode.LOAD && !copiesIn(code, at - 2)) {
          String global = originOf(variable);
          if (global == null || !isNeeded(global)) {
            checkLocal(at, variable);
          } else if (stored.contains(variable)) {
            doubtful.computeIfAbsent(variable, unused -> new ArrayList<>()).add(at);
          } else {
            add(global, at);
          }
        }
      }
      List<Integer> variables = List.copyOf(doubtful.keySet());
      for (int from = 0;
          from < variables.size() && (long) from * code.length() < (long) Long.SIZE * MAX_VISITS;
          from += Long.SIZE) {
        findEarlyReads(
            variables.subList(from, Math.min(variables.size(), from + Long.SIZE)), doubtful);
      }
    }

    private @Nullable String unchangedOrigin(int variable) {
      return stored.contains(variable) ? null : originOf(variable);
    }

    private boolean isNeeded(String global) {
      Object builtin = builtin(global);
      return (builtin == null
              || (builtin instanceof NativeFunction && !calledGlobals.contains(global)))
          && !optional.contains(global)
          && !tested.contains(global);
    }

    private void findMethod(int at, int[] candidates) {
      String last = null;
      for (int candidate : candidates) {
        last = unchangedOrigin(candidate);
        if (last == null || builtin(last) != null || !isNeeded(last)) {
          return;
        }
      }
      add(Objects.requireNonNull(last), at);
    }

    /** An upvalue is left out, because a closure may set it. */
    private void checkLocal(int at, int variable) {
      int local = VariableSpace.index(variable);
      if (VariableSpace.of(variable) == VariableSpace.LOCAL
          && local >= definition.parameterCount()
          && !definition.locals().get(local).upvalue()
          && !stored.contains(variable)
          && !origins.containsKey(variable)
          && !tested.contains(nameOf(variable))) {
        Use use = nameOf(variable).isEmpty() ? null : useOf(nameOf(variable), at);
        if (use != null) {
          unsetLocals.add(use);
        }
      }
    }

    private @Nullable Use useOf(String global, int at) {
      String name = language.hostName(global);
      Position position = new Position(program.sourceName(), code.lines()[at], code.columns()[at]);
      return name == null ? null : new Use(name, global, definition, position);
    }

    private void add(String global, int at) {
      Use use = useOf(global, at);
      if (use != null) {
        inputs.merge(
            global,
            use,
            (earlier, later) ->
                Position.compare(later.position, earlier.position) < 0 ? later : earlier);
      }
    }

    /**
     * Finds, for up to 64 variables, the reads that are sure to fail without a value from outside.
     * It is a forward data-flow analysis with one bit for each variable. A path on which a variable
     * is unset ends at its first read, so {@code total = total + 1} does not set it, even in a
     * loop.
     */
    private void findEarlyReads(List<Integer> variables, Map<Integer, List<Integer>> reads) {
      long[] readsAt = new long[code.length()];
      Map<Integer, Long> bits = new HashMap<>();
      for (int variable : variables) {
        long bit = 1L << bits.size();
        bits.put(variable, bit);
        Objects.requireNonNull(reads.get(variable)).forEach(at -> readsAt[at] = bit);
      }
      long[] mayBeUnset = new long[code.length()];
      long[] mayBeSet = new long[code.length()];
      mayBeUnset[0] = -1;
      FunctionDefinition.@Nullable Handler[] handlers = definition.handlersByInstruction();
      boolean changed = true;
      for (int pass = 0; changed; pass++) {
        if (pass == MAX_PASSES) {
          return;
        }
        changed = false;
        for (int at = 0; at < code.length(); at++) {
          Opcode opcode = code.opcodes()[at];
          long writes = isStore(at) ? bits.getOrDefault(code.operands()[at], 0L) : 0;
          long unset = mayBeUnset[at] & ~readsAt[at] & ~writes;
          long set = mayBeSet[at] | (mayBeUnset[at] & writes);
          if (opcode.continues()) {
            changed |= (flow(mayBeUnset, at + 1, unset) | flow(mayBeSet, at + 1, set)) != 0;
          }
          if (opcode.operand() == Operand.TARGET) {
            int target = code.operands()[at];
            changed |= (flow(mayBeUnset, target, unset) | flow(mayBeSet, target, set)) != 0;
          }
          if (handlers[at] != null) {
            int target = handlers[at].target();
            changed |=
                (flow(mayBeUnset, target, mayBeUnset[at]) | flow(mayBeSet, target, mayBeSet[at]))
                    != 0;
          }
        }
      }
      for (int at = 0; at < code.length(); at++) {
        if ((readsAt[at] & mayBeUnset[at] & ~mayBeSet[at]) != 0) {
          add(Objects.requireNonNull(originOf(code.operands()[at])), at);
        }
      }
    }

    /** Adds to the set at an instruction. Returns the bits that are new there. */
    private static long flow(long[] sets, int at, long bits) {
      long added = bits & ~sets[at];
      sets[at] |= added;
      return added;
    }
  }
}
