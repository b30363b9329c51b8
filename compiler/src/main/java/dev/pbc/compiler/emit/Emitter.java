package dev.pbc.compiler.emit;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.resolve.Resolution;
import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.bytecode.verify.ClassLimits;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Emits a whole program, and holds what its functions share. */
public final class Emitter {
  /**
   * The most instructions in a program. An exit pops each value that it abandons, so without a
   * limit the number of instructions could grow with the square of the script's length.
   */
  public static final int MAX_INSTRUCTIONS = 1 << 24;

  final Source source;
  final Resolution resolution;
  final ConstantPool constants = new ConstantPool();

  private final Map<String, Integer> globals = new LinkedHashMap<>();
  private final List<@Nullable FunctionDefinition> functions = new ArrayList<>();
  private int instructionCount;
  private int latestPosition;

  private Emitter(Source source, Resolution resolution) {
    this.source = source;
    this.resolution = resolution;
  }

  /**
   * Emits a resolved script. The same script always gives the same program.
   *
   * @throws CompileError past {@link #MAX_INSTRUCTIONS} or one of the {@link ClassLimits}
   */
  public static Program emit(String language, Source source, Unit unit, Resolution resolution) {
    Emitter emitter = new Emitter(source, resolution);
    emitter.function(unit.main(), FunctionDefinition.NO_CLASS);
    List<ClassDefinition> classes = emitter.classes(unit.classes());
    return new Program(
        source.numbers() == NumberMode.DECIMAL
            ? Math.max(unit.version(), Program.SECOND_VERSION)
            : unit.version(),
        language,
        source.numbers(),
        source.name(),
        emitter.constants.toList(),
        List.copyOf(emitter.globals.keySet()),
        classes,
        List.copyOf(emitter.functions));
  }

  private List<ClassDefinition> classes(List<Unit.ClassDeclaration> declarations) {
    if (declarations.isEmpty()) {
      return List.of();
    }
    List<ClassDefinition> classes = new ArrayList<>();
    ClassLimits limits = new ClassLimits();
    for (Unit.ClassDeclaration declaration : declarations) {
      List<ClassDefinition.Method> methods = new ArrayList<>();
      for (Unit.MethodDeclaration method : declaration.methods()) {
        int index = function(method.function(), classes.size());
        methods.add(new ClassDefinition.Method(method.name(), method.visibility(), index));
      }
      ClassDefinition definition =
          new ClassDefinition(
              declaration.name(),
              declaration.parent(),
              List.copyOf(declaration.fields()),
              List.copyOf(methods));
      String excess = limits.add(definition);
      if (excess != null) {
        throw new CompileError(source.position(latestPosition), excess, null);
      }
      classes.add(definition);
    }
    return List.copyOf(classes);
  }

  /** Emits a function, and gives its index. It comes before the functions inside it. */
  int function(Node.Function function, int ownerClass) {
    int index = functions.size();
    functions.add(null);
    latestPosition = function.at();
    functions.set(index, new FunctionEmitter(this, function, ownerClass).emitFunction());
    return index;
  }

  /** The variable operand of a global. */
  int global(String name) {
    Integer operand = globals.get(name);
    if (operand == null) {
      operand = VariableSpace.GLOBAL.operand(globals.size());
      globals.put(name, operand);
    }
    return operand;
  }

  /** A position near the code being emitted, for nodes that have none. */
  int latestPosition() {
    return latestPosition;
  }

  void countInstruction(int at) {
    if (at != CodeBuilder.NOWHERE) {
      latestPosition = at;
    }
    if (++instructionCount > MAX_INSTRUCTIONS) {
      throw new CompileError(
          source.position(latestPosition),
          "script is too large: the limit is " + MAX_INSTRUCTIONS + " instructions",
          "split the script");
    }
  }
}
