package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Signature;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.ops.InlineCache;
import dev.pbc.vm.ops.PinStack;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function of a loaded program: its bytecode, what it costs, and what has been worked out about
 * its instructions. All closures of the function share it, on every thread and in every tier.
 */
public final class Prototype {
  /**
   * Only calls and backward jumps are charged. Each pays one more step for every so many
   * instructions that can run before the next charge, so a step is short however long the code is.
   */
  private static final int INSTRUCTIONS_PER_STEP = 64;

  /** A large frame counts as several calls, so that the depth limit also bounds memory. */
  private static final int SLOTS_PER_DEPTH = 128;

  public final LoadedProgram program;
  public final int index;
  public final FunctionDefinition definition;
  public final LanguageRuntime language;

  /** The class whose access rights the function has. */
  public final @Nullable ScriptClass owner;

  public final int parameterCount;

  /** The number of slots for the locals and the operand stack. */
  public final int frameSize;

  /** The steps that a call is charged. */
  public final int callCost;

  /** How much of the depth limit a call takes. The top level takes none. */
  public final int depthCost;

  /** The target that interprets the function. */
  public final CallTarget interpreter;

  /** The target that calls go to: compiled code if there is any, or else the interpreter. */
  public CallTarget target;

  final Signature signature;
  private final String displayName;
  private boolean started;

  // Each of these tables has an entry for every instruction, and is created when it is first used.
  private volatile @Nullable Handler @Nullable [] handlers;
  private volatile @Nullable LiveLocals liveLocals;
  private Failure.@Nullable Call @Nullable [] traceEntries;
  private @Nullable InlineCache @Nullable [] inlineCaches;
  private @Nullable KeyIndex @Nullable [] recordKeys;

  Prototype(LoadedProgram program, int index) {
    this.program = program;
    this.index = index;
    definition = program.bytecode().functions().get(index);
    language = program.language();
    owner = program.ownerOf(definition);
    parameterCount = definition.parameterCount();
    frameSize = definition.locals().size() + definition.maxStack();
    callCost = 1 + (definition.code().length() + frameSize) / INSTRUCTIONS_PER_STEP;
    depthCost = index == 0 ? 0 : 1 + frameSize / SLOTS_PER_DEPTH;
    List<String> names = new ArrayList<>(parameterCount);
    for (FunctionDefinition.Slot parameter : definition.locals().subList(0, parameterCount)) {
      names.add(language.argumentName(parameter.name()));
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
    interpreter = program.tiering().interpreterOf(this);
    target = interpreter;
  }

  /** The name to show in a call stack. */
  public String displayName() {
    return displayName;
  }

  /** The steps that a backward jump is charged. */
  public static int loopCost(int jump, int target) {
    return 1 + (jump - target) / INSTRUCTIONS_PER_STEP;
  }

  /** Returns true the first time that it is called. Two threads that race may both be told so. */
  public boolean isFirstStart() {
    if (started) {
      return false;
    }
    started = true;
    return true;
  }

  /** The handler that covers an instruction, or null. */
  public @Nullable Handler handlerAt(int pc) {
    if (definition.handlers().isEmpty()) {
      return null;
    }
    @Nullable Handler[] table = handlers;
    if (table == null) {
      table = definition.handlersByInstruction();
      handlers = table;
    }
    return table[pc];
  }

  /** The first instruction of that handler, or {@link PinStack#NO_HANDLER}. */
  public int handlerTargetAt(int pc) {
    Handler handler = handlerAt(pc);
    return handler == null ? PinStack.NO_HANDLER : handler.target();
  }

  public LiveLocals liveLocals() {
    LiveLocals known = liveLocals;
    if (known == null) {
      known = DeadSlots.ofLocals(this);
      liveLocals = known;
    }
    return known;
  }

  /**
   * Whether an instruction is a <em>safepoint</em>: one before which the run's memory is counted,
   * if that is due. These are the backward jumps, and all that can allocate much or often.
   */
  public boolean isSafepoint(int pc) {
    Opcode opcode = definition.code().opcodes()[pc];
    return opcode == Opcode.JUMP ? definition.code().operands()[pc] <= pc : opcode.isSafepoint();
  }

  /**
   * The entry that an error's trace has for a call that is at this instruction. All traces share
   * it, so an error costs only one reference for each call.
   */
  public Failure.Call traceEntryAt(int pc) {
    Code code = definition.code();
    Failure.@Nullable Call[] table = traceEntries;
    if (table == null) {
      table = new Failure.Call[code.length()];
      traceEntries = table;
    }
    Failure.Call entry = table[pc];
    if (entry == null) {
      Position position = new Position(program.shownName(), code.lines()[pc], code.columns()[pc]);
      entry = new Failure.Call(displayName, position);
      table[pc] = entry;
    }
    return entry;
  }

  /** The inline cache of an instruction that names a field or a method. */
  public InlineCache inlineCacheAt(int pc) {
    Code code = definition.code();
    @Nullable InlineCache[] table = inlineCaches;
    if (table == null) {
      table = new InlineCache[code.length()];
      inlineCaches = table;
    }
    InlineCache cache = table[pc];
    if (cache == null) {
      int name = code.operands()[pc];
      Access access = Access.of(code.opcodes()[pc]);
      cache =
          new InlineCache(
              language, (Str) program.constant(name), program.name(name), access, owner);
      table[pc] = cache;
    }
    return cache;
  }

  /** The keys that all tables from one {@code MAKE_RECORD} instruction share. */
  public synchronized KeyIndex recordKeysAt(int pc) {
    if (recordKeys == null) {
      recordKeys = new KeyIndex[definition.code().length()];
    }
    KeyIndex keyIndex = recordKeys[pc];
    if (keyIndex == null) {
      keyIndex = program.recordKeys(definition.code().lists()[pc]);
      recordKeys[pc] = keyIndex;
    }
    return keyIndex;
  }

  /**
   * The function of the standard library with the name of a {@code SELECT_BY_TYPE}'s last
   * candidate.
   */
  public @Nullable NativeFunction standardFunctionAt(int pc) {
    int[] candidates = definition.code().lists()[pc];
    return program.builtin(nameOf(candidates[candidates.length - 1]))
                instanceof NativeFunction function
            && function.isStandard()
        ? function
        : null;
  }

  /** The argument names of a {@code CALL_NAMED} instruction. */
  public String[] argumentNamesAt(int pc) {
    int[] constants = definition.code().lists()[pc];
    String[] names = new String[constants.length];
    for (int name = 0; name < names.length; name++) {
      names[name] = program.name(constants[name]);
    }
    return names;
  }

  /** The declaration of the local or capture that a variable operand names. */
  public FunctionDefinition.Slot declarationOf(int variable) {
    boolean local = VariableSpace.of(variable) == VariableSpace.LOCAL;
    return (local ? definition.locals() : definition.captures()).get(VariableSpace.index(variable));
  }

  /** The name of the variable that an operand names. */
  public String nameOf(int variable) {
    return VariableSpace.of(variable) == VariableSpace.GLOBAL
        ? program.bytecode().globals().get(VariableSpace.index(variable))
        : declarationOf(variable).name();
  }
}
