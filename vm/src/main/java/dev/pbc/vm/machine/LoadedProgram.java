package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.SharedKeys;
import dev.pbc.runtime.value.Str;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A verified program that is ready to run, on any number of threads at once. Loading turns its
 * constants into values, gives its globals their slots and creates its classes.
 */
public final class LoadedProgram {
  private final Program bytecode;
  private final LanguageRuntime language;
  private final Tiering tiering;
  private final String shownName;
  private final Object[] constants;
  private final GlobalTable globals;
  private final List<ScriptClass> classes = new ArrayList<>();
  private final Map<String, ScriptClass> classesByName = new HashMap<>();
  private final Prototype[] prototypes;

  // Every run needs these, so they are kept at hand.
  private final NumberMode numbers;
  final Prototype topLevel;

  /** The length of an environment's array of globals. */
  final int storageSize;

  private volatile @Nullable Map<String, Str> stringConstants;
  private @Nullable BitSet globalsUsedByFunctions;
  private final SharedKeys sharedKeys = new SharedKeys();

  // What the names in instructions have been found to mean, by the index of the name's constant. A
  // name may be very long, so looking it up each time would be slow. Both are guarded by this.
  private final Map<Integer, Optional<Object>> namedBuiltins = new HashMap<>();
  private final Map<Integer, Optional<ScriptClass>> namedClasses = new HashMap<>();

  /**
   * Loads a program.
   *
   * @param open whether later programs will share its globals, as the lines at a prompt do
   * @param earlier the open program that came before it
   */
  public LoadedProgram(
      Program bytecode,
      LanguageRuntime language,
      Tiering tiering,
      boolean open,
      @Nullable LoadedProgram earlier) {
    this.bytecode = bytecode;
    numbers = bytecode.numbers();
    this.language = language;
    this.tiering = tiering;
    shownName = Failure.shortened(bytecode.sourceName(), Failure.MAX_NAME_LENGTH);
    constants = new Object[bytecode.constants().size()];
    for (int index = 0; index < constants.length; index++) {
      constants[index] = toValue(bytecode.constants().get(index));
    }
    globals = new GlobalTable(bytecode, language, open, earlier == null ? null : earlier.globals);
    for (ClassDefinition definition : bytecode.classes()) {
      ScriptClass parent = definition.parent() == null ? null : findClass(definition.parent());
      ScriptClass type = new ScriptClass(definition, parent, List.of());
      classes.add(type);
      classesByName.put(type.name(), type);
    }
    if (earlier != null) {
      // These are added last so that they cannot be parents. Methods are numbered within one
      // program, so a class cannot inherit them from another.
      for (ScriptClass type : earlier.classesByName.values()) {
        classesByName.putIfAbsent(type.name(), type);
      }
    }
    prototypes = new Prototype[bytecode.functions().size()];
    for (int index = 0; index < prototypes.length; index++) {
      prototypes[index] = new Prototype(this, index);
    }
    topLevel = prototypes[0];
    storageSize = globals.count() + (open ? 0 : topLevel.frameSize);
  }

  private static Object toValue(Object constant) {
    if (constant instanceof String text) {
      return Str.keeping(text);
    }
    if (!(constant instanceof Program.Pattern pattern)) {
      return constant;
    }
    Regex regex = new Regex(Str.of(pattern.text()));
    regex.makePermanent();
    return regex;
  }

  public Program bytecode() {
    return bytecode;
  }

  public LanguageRuntime language() {
    return language;
  }

  public NumberMode numbers() {
    return numbers;
  }

  public Tiering tiering() {
    return tiering;
  }

  public GlobalTable globals() {
    return globals;
  }

  /** The slots of the globals that any function other than the top level uses. */
  public synchronized BitSet globalsUsedByFunctions() {
    if (globalsUsedByFunctions == null) {
      globalsUsedByFunctions = findGlobalsUsedByFunctions();
    }
    return globalsUsedByFunctions;
  }

  private BitSet findGlobalsUsedByFunctions() {
    BitSet used = new BitSet();
    for (FunctionDefinition function : bytecode.functions().subList(1, prototypes.length)) {
      for (int pc = 0; pc < function.code().length(); pc++) {
        for (int variable : function.code().variables(pc)) {
          if (VariableSpace.of(variable) == VariableSpace.GLOBAL) {
            used.set(globals.slot(VariableSpace.index(variable)));
          }
        }
      }
    }
    return used;
  }

  /** The script's name as messages give it. */
  public String shownName() {
    return shownName;
  }

  public Prototype prototype(int index) {
    return prototypes[index];
  }

  int prototypeCount() {
    return prototypes.length;
  }

  /** A constant as a value of the script. */
  public Object constant(int index) {
    return constants[index];
  }

  /** The constant that has this text, or null. */
  public @Nullable Str constant(String text) {
    Map<String, Str> known = stringConstants;
    if (known == null) {
      known = new HashMap<>();
      for (int index = 0; index < constants.length; index++) {
        if (constants[index] instanceof Str string) {
          known.put(name(index), string);
        }
      }
      stringConstants = known;
    }
    return known.get(text);
  }

  /** A string constant as a Java string. */
  public String name(int constant) {
    return (String) bytecode.constants().get(constant);
  }

  /** The builtin that a constant names, or null. It is the same object each time. */
  public synchronized @Nullable Object builtinNamedBy(int constant) {
    Optional<Object> builtin = namedBuiltins.get(constant);
    if (builtin == null) {
      builtin = Optional.ofNullable(builtin(name(constant)));
      namedBuiltins.put(constant, builtin);
    }
    return builtin.orElse(null);
  }

  /**
   * The builtin of a name, or null. If a global has that name, it is the one that the global starts
   * with.
   */
  @Nullable Object builtin(String name) {
    int slot = globals.slotOf(name);
    return slot >= 0 ? globals.initialValue(slot) : builtin(language, name);
  }

  /** Creates a builtin for a program to keep; null if there is none of that name. */
  static @Nullable Object builtin(LanguageRuntime language, String name) {
    Object builtin = language.builtin(name);
    if (builtin instanceof NativeFunction function) {
      function.markConstant();
    }
    return builtin;
  }

  public SharedKeys sharedKeys() {
    return sharedKeys;
  }

  KeyIndex recordKeys(int[] keyConstants) {
    return sharedKeys.ofLiteral(keyConstants, constants);
  }

  /** The class that a constant names, or null. */
  public synchronized @Nullable ScriptClass classNamedBy(int constant) {
    Optional<ScriptClass> type = namedClasses.get(constant);
    if (type == null) {
      type = Optional.ofNullable(findClass(name(constant)));
      namedClasses.put(constant, type);
    }
    return type.orElse(null);
  }

  private @Nullable ScriptClass findClass(String name) {
    ScriptClass type = classesByName.get(name);
    return type != null ? type : language.builtinClass(name);
  }

  boolean declares(ScriptClass type) {
    return classes.contains(type);
  }

  @Nullable ScriptClass ownerOf(FunctionDefinition function) {
    int owner = function.ownerClass();
    return owner == FunctionDefinition.NO_CLASS ? null : classes.get(owner);
  }
}
