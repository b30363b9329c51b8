package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Signature;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.LinkedProgram;
import dev.pbc.vm.register.RegisterCode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function of a loaded program, with its code in both tiers. All its runs share it. */
public final class Prototype {
  public final LoadedProgram program;
  public final int index;
  public final FunctionDefinition definition;
  public final LanguageRuntime language;
  public final @Nullable ScriptClass owner;

  final Signature signature;
  private final String displayName;
  public final int parameterCount;

  /** How Java code calls it: compiled code, or {@link Interpreted#ENTRY}. */
  public CallTarget entry = Interpreted.ENTRY;

  /**
   * Whether calls are counted or go to compiled code; if not, the interpreter just pushes a frame.
   */
  boolean tiered;

  final HotnessCounter heat;

  /** Safe to read without a lock, since the record's fields are final. */
  private @Nullable RegisterCode code;

  Prototype(LoadedProgram program, LinkedProgram linked, int index, Tiering tiering) {
    this.program = program;
    this.index = index;
    tiered = tiering.compiles();
    heat = new HotnessCounter(this, null, tiering.callThreshold());
    definition = linked.program().functions().get(index);
    language = linked.language();
    owner = linked.ownerOf(definition);
    parameterCount = definition.parameterCount();
    List<String> names = new ArrayList<>(parameterCount);
    for (FunctionDefinition.Slot parameter : definition.locals().subList(0, parameterCount)) {
      names.add(
          parameter.name().startsWith("$") ? parameter.name().substring(1) : parameter.name());
    }
    signature =
        new Signature(
            definition.name(),
            parameterCount,
            definition.requiredCount(),
            definition.rejectsExtra(),
            names);
    String name = Failure.shortened(definition.name(), Failure.MAX_NAME_LENGTH);
    displayName = index == 0 ? "<top level>" : name.isEmpty() ? "<anonymous>" : name;
  }

  public RegisterCode code() {
    RegisterCode linked = code;
    return linked != null ? linked : link();
  }

  private synchronized RegisterCode link() {
    if (code == null) {
      RegisterCode linked = program.linked().translate(index, program.tiering().observed());
      if (program.tiering().compiles()) {
        TypeProfiler.prepare(linked);
      }
      code = linked;
    }
    return code;
  }

  /** The name to show in a call stack. */
  public String displayName() {
    return displayName;
  }

  /**
   * The entry that a trace has for a call of this function that is at an instruction. All traces
   * share it, so an error costs only a reference for each call.
   */
  public Failure.Call callAt(Instruction instruction) {
    Failure.Call call = instruction.call;
    if (call == null) {
      call =
          new Failure.Call(displayName, program.linked().position(definition, instruction.origin));
      instruction.call = call;
    }
    return call;
  }

  public Position position(Instruction instruction) {
    return callAt(instruction).position();
  }
}
