package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Marked;
import dev.pbc.runtime.value.Namespace;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The globals of one program in one context. It uses the names in the bytecode, such as {@code $x}
 * where a host would say {@code x}.
 */
public final class Environment extends Marked implements Namespace {
  /**
   * The values, by slot. Unless the globals are open, the register interpreter keeps the top
   * level's frame after them in this array.
   */
  public Object[] globals;

  private final LoadedProgram program;
  private final @Nullable Prelude prelude;

  /** The builtin or the prelude's value that each slot starts with. All runs share the array. */
  private final @Nullable Object[] initial;

  /** The globals that the host has defined but the program does not mention. */
  private @Nullable Map<String, Object> unmentioned;

  private @Nullable Closure @Nullable [] functions;

  // At a prompt, each line has an environment, and they all share one array of globals.
  private @Nullable Environment earlier;
  private @Nullable Environment later;

  private Environment(
      LoadedProgram program,
      @Nullable Prelude prelude,
      @Nullable Object[] initial,
      Object[] globals) {
    this.program = program;
    this.prelude = prelude;
    this.initial = initial;
    this.globals = globals;
  }

  public static Environment of(LoadedProgram program) {
    return of(program, null);
  }

  public static Environment of(LoadedProgram program, @Nullable Prelude prelude) {
    @Nullable Object[] initial = program.globals().initialValues(program, prelude);
    Object[] globals = new Object[program.storageSize];
    for (int slot = 0; slot < initial.length; slot++) {
      if (initial[slot] != null) {
        globals[slot] = initial[slot];
      }
    }
    return new Environment(program, prelude, initial, globals);
  }

  /** The environment of a program that was loaded after this one and shares its globals. */
  public Environment followedBy(LoadedProgram next) {
    Environment line = Environment.of(next, prelude);
    System.arraycopy(globals, 0, line.globals, 0, globals.length);
    if (unmentioned != null) {
      for (Map.Entry<String, Object> entry : unmentioned.entrySet()) {
        line.define(entry.getKey(), entry.getValue());
      }
      unmentioned = null;
    }
    Environment previous = isKeptByLaterLines() ? this : Objects.requireNonNull(earlier);
    previous.later = line;
    line.earlier = previous;
    for (Environment kept = previous; kept != null; kept = kept.earlier) {
      kept.globals = line.globals;
    }
    return line;
  }

  /**
   * Whether this line is kept when later lines are entered. The first one is, and so is any that
   * has functions or classes, which later lines may use.
   */
  public boolean isKeptByLaterLines() {
    return earlier == null
        || program.prototypeCount() > 1
        || !program.bytecode().classes().isEmpty();
  }

  public LoadedProgram program() {
    return program;
  }

  @Override
  public NumberMode numbers() {
    return program.numbers();
  }

  @Override
  public @Nullable Str constant(String text) {
    return program.constant(text);
  }

  private GlobalTable table() {
    return program.globals();
  }

  private Environment newest() {
    Environment newest = this;
    while (newest.later != null) {
      newest = newest.later;
    }
    return newest;
  }

  /** Unsets a global, so that its name stands for the builtin again if there is one. */
  public void undefine(String global) {
    int slot = table().slotOf(global);
    if (slot >= 0) {
      globals[slot] = initial[slot];
    } else if (unmentioned != null) {
      unmentioned.remove(global);
    }
  }

  /**
   * Sets a global. It must not be called while the top level runs, because compiled code may be
   * keeping globals in JVM locals.
   */
  public void define(String global, Object value) {
    int slot = table().slotOf(global);
    if (slot >= 0) {
      globals[slot] = value;
      return;
    }
    if (unmentioned == null) {
      unmentioned = new LinkedHashMap<>();
    }
    unmentioned.put(global, value);
  }

  @Override
  public @Nullable Object lookUp(String global) {
    Environment newest = newest();
    int slot = newest.table().slotOf(global);
    Object value = slot >= 0 ? globals[slot] : newest.unmentioned(global);
    value = value != null || prelude == null ? value : prelude.valueOf(program, global);
    return value != null ? value : program.language().builtin(global);
  }

  /** Whether the script or the host has set the global in a slot. */
  public boolean isSet(int slot) {
    return globals[slot] != null && globals[slot] != initial[slot];
  }

  /** The value that the script or the host has set a global to; null if neither has. */
  public @Nullable Object variable(String global) {
    int slot = table().slotOf(global);
    if (slot < 0) {
      return unmentioned(global);
    }
    return isSet(slot) ? globals[slot] : null;
  }

  /** The globals of the prelude, whether or not the program mentions them. */
  Set<String> predefinedGlobals() {
    return prelude == null ? Set.of() : prelude.globalsIn(program.language());
  }

  /** The value that the host gave a global which the program does not mention; or null. */
  private @Nullable Object unmentioned(String global) {
    return unmentioned == null ? null : unmentioned.get(global);
  }

  /** The globals that the script or the host has set, in the order of their first mention. */
  public Map<String, Object> variables() {
    Environment newest = newest();
    GlobalTable table = newest.table();
    Map<String, Object> variables = new LinkedHashMap<>();
    for (int slot = 0; slot < table.count(); slot++) {
      if (globals[slot] != null && globals[slot] != newest.initial[slot]) {
        variables.put(table.name(slot), globals[slot]);
      }
    }
    if (newest.unmentioned != null) {
      variables.putAll(newest.unmentioned);
    }
    return variables;
  }

  @Override
  public Closure function(int functionIndex) {
    Closure closure = functions == null ? null : functions[functionIndex];
    return closure != null ? closure : makeFunction(functionIndex);
  }

  @Override
  public int indexOf(Callable function) {
    return ((Closure) function).prototype.index;
  }

  private Closure makeFunction(int functionIndex) {
    if (functions == null) {
      functions = new Closure[program.prototypeCount()];
    }
    Closure closure = new Closure(program.prototype(functionIndex), this, Closure.NO_CAPTURES);
    functions[functionIndex] = closure;
    return closure;
  }

  /** The environment of the program that declares a class, which may be an earlier prompt line. */
  Environment declaring(ScriptClass type) {
    for (Environment line = earlier; line != null; line = line.earlier) {
      if (line.program.declares(type)) {
        return line;
      }
    }
    return this;
  }

  /** Clears the top level's locals and operand stack, which follow the globals in the array. */
  void clearFrame() {
    for (int slot = initial.length; slot < program.storageSize; slot++) {
      if (globals[slot] != null) {
        globals[slot] = null;
      }
    }
  }

  /** Gives each unset global its builtin back, as the linker assumes when a top level starts. */
  void restoreBuiltins() {
    table().restoreBuiltins(globals);
  }

  /**
   * Drops the script's values in order to free the heap. It allocates nothing. Host functions are
   * kept, because they hold no values of the script.
   */
  public void clear() {
    @Nullable Object[] fresh = newest().initial;
    for (int slot = 0; slot < globals.length; slot++) {
      if (holdsMemory(globals[slot])) {
        globals[slot] = slot < fresh.length ? fresh[slot] : null;
      }
    }
  }

  private static boolean holdsMemory(@Nullable Object value) {
    return !(value instanceof NativeFunction function) || function.holdsValue();
  }

  @Override
  public void report(Visitor visitor) {
    if ((earlier == null && later == null) || visitor.shared(globals, 0)) {
      @Nullable Object[] shared = newest().initial;
      // The slots after the globals are the top level's frame, which reports them itself.
      for (int slot = 0; slot < shared.length; slot++) {
        visitor.variable(globals[slot] == shared[slot] ? null : globals[slot]);
      }
    }
    if (unmentioned != null) {
      visitor.references(unmentioned.values().toArray());
    }
  }
}
