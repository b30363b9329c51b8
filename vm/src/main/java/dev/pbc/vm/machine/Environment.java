package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Namespace;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The globals of one program in one context. It uses the names in the bytecode, such as {@code $x}
 * where a host would say {@code x}.
 */
public final class Environment implements Namespace {
  /**
   * The values, by slot. Unless the globals are open, the register interpreter keeps the top
   * level's frame after them in this array.
   */
  public Object[] globals;

  private final LoadedProgram program;

  /** The globals that the host has defined but the program does not mention. */
  private @Nullable Map<String, Object> unmentioned;

  private @Nullable Closure @Nullable [] functions;

  // At a prompt, each line has an environment, and they all share one array of globals.
  private @Nullable Environment earlier;
  private @Nullable Environment later;

  public Environment(LoadedProgram program) {
    this.program = program;
    GlobalTable table = table();
    globals = table.newStorage(table.isOpen() ? 0 : program.prototype(0).frameSize);
  }

  /** The environment of a program that was loaded after this one and shares its globals. */
  public Environment followedBy(LoadedProgram next) {
    Environment line = new Environment(next);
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
      globals[slot] = table().initialValue(slot);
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
    return value != null ? value : program.language().builtin(global);
  }

  /** The value that the host gave a global which the program does not mention; or null. */
  public @Nullable Object unmentioned(String global) {
    return unmentioned == null ? null : unmentioned.get(global);
  }

  /** The globals that the script or the host has set, in the order of their first mention. */
  public Map<String, Object> variables() {
    Environment newest = newest();
    GlobalTable table = newest.table();
    Map<String, Object> variables = new LinkedHashMap<>();
    for (int slot = 0; slot < table.count(); slot++) {
      if (globals[slot] != null && globals[slot] != table.initialValue(slot)) {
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
    if (!table().isOpen()) {
      Arrays.fill(globals, table().count(), globals.length, null);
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
    GlobalTable table = newest().table();
    for (int slot = 0; slot < globals.length; slot++) {
      if (holdsMemory(globals[slot])) {
        globals[slot] = slot < table.count() ? table.initialValue(slot) : null;
      }
    }
  }

  private static boolean holdsMemory(@Nullable Object value) {
    return !(value instanceof NativeFunction function) || function.holdsValue();
  }

  @Override
  public void report(Visitor visitor) {
    if (visitor.shared(globals, 0)) {
      visitor.references(globals);
    }
    if (unmentioned != null) {
      visitor.references(unmentioned.values().toArray());
    }
  }
}
