package dev.pbc.vm.register;

import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A verified program with its constants, globals and classes resolved. It is immutable. */
public final class LinkedProgram {
  private final Program program;
  private final LanguageRuntime language;
  private final String shownName;
  private final Object[] constants;
  private final Globals globals;
  private final List<ScriptClass> classes = new ArrayList<>();
  private final Map<String, ScriptClass> classesByName = new HashMap<>();

  /** Guarded by itself. One object for each name, so that a builtin is identical to itself. */
  private final Map<String, Object> builtins = new HashMap<>();

  /**
   * Links a program.
   *
   * @param open whether later programs will share its globals, as the lines at a prompt do
   * @param earlier the open program before it
   */
  public LinkedProgram(
      Program program, LanguageRuntime language, boolean open, @Nullable LinkedProgram earlier) {
    this.program = program;
    this.language = language;
    shownName = Failure.shortened(program.sourceName(), Failure.MAX_NAME_LENGTH);
    constants = new Object[program.constants().size()];
    for (int index = 0; index < constants.length; index++) {
      constants[index] = toValue(program.constants().get(index));
    }
    globals = new Globals(program, language, open, earlier == null ? null : earlier.globals);
    for (ClassDefinition definition : program.classes()) {
      ScriptClass parent = definition.parent() == null ? null : findClass(definition.parent());
      ScriptClass type = new ScriptClass(definition, parent, List.of());
      classes.add(type);
      classesByName.put(type.name(), type);
    }
    if (earlier != null) {
      // Only now, since methods are numbered within a program and cannot be inherited across two.
      for (ScriptClass type : earlier.classesByName.values()) {
        classesByName.putIfAbsent(type.name(), type);
      }
    }
  }

  private static Object toValue(Object constant) {
    if (constant instanceof String text) {
      return Str.of(text);
    }
    return constant instanceof Program.Pattern pattern
        ? new Regex(Str.of(pattern.text()))
        : constant;
  }

  public Program program() {
    return program;
  }

  public LanguageRuntime language() {
    return language;
  }

  public Globals globals() {
    return globals;
  }

  Object constant(int index) {
    return constants[index];
  }

  @Nullable Object builtin(String name) {
    synchronized (builtins) {
      Object value = builtins.get(name);
      if (value == null) {
        value = language.builtin(name);
        builtins.put(name, value);
      }
      return value;
    }
  }

  @Nullable ScriptClass findClass(String name) {
    ScriptClass type = classesByName.get(name);
    return type != null ? type : language.builtinClass(name);
  }

  public boolean declares(ScriptClass type) {
    return classes.contains(type);
  }

  /** The class whose access rights a function has. */
  public @Nullable ScriptClass ownerOf(FunctionDefinition function) {
    int owner = function.ownerClass();
    return owner == FunctionDefinition.NO_CLASS ? null : classes.get(owner);
  }

  /** The script's name as messages give it. */
  public String shownName() {
    return shownName;
  }

  /** Where in the source a bytecode instruction is. */
  public Position position(FunctionDefinition function, int instruction) {
    Code code = function.code();
    return new Position(shownName, code.lines()[instruction], code.columns()[instruction]);
  }

  /** Translates a function; if {@code observed}, unfused and with each instruction announced. */
  public RegisterCode translate(int functionIndex, boolean observed) {
    return new StackToRegister(this, new FrameLayout(this, functionIndex), observed).translate();
  }
}
