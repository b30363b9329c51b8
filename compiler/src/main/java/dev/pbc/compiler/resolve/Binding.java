package dev.pbc.compiler.resolve;

import dev.pbc.runtime.bytecode.FunctionDefinition;
import org.jspecify.annotations.Nullable;

/** What is known of one variable that is not a global. */
public final class Binding {
  private static final int NO_SLOT = -1;

  final FunctionVariables owner;
  private final String name;

  /** How many of the owner's loops are around the declaration. */
  private final int loopDepth;

  int slot = NO_SLOT;
  boolean inScope = true;
  boolean captured;
  private boolean upvalue;

  /** The outermost loop that is inside the variable's scope and around the latest store to it. */
  private @Nullable ControlRegion storingLoop;

  /** Inside this region, every path to the current node has stored to the variable. */
  private @Nullable ControlRegion storedThroughout;

  private boolean readBeforeStore;

  Binding(String name, FunctionVariables owner) {
    this.name = name;
    this.owner = owner;
    this.loopDepth = owner.loops.size();
  }

  /** Whether it has no slot of its own, and needs one only while its {@code Let} runs. */
  public boolean isTemporary() {
    return slot == NO_SLOT;
  }

  /**
   * Whether each iteration of a loop needs a fresh variable. It does if a closure shares the
   * variable, or if it may be read before it is stored to.
   */
  public boolean needsReset() {
    return loopDepth > 0 && (upvalue || readBeforeStore);
  }

  FunctionDefinition.Slot describe() {
    return new FunctionDefinition.Slot(name, upvalue);
  }

  void read(FunctionVariables reader) {
    readBeforeStore |= !isCertainlyStored();
    if (reader != owner) {
      captured = true;
      upvalue |= storingLoop != null && storingLoop.open;
    }
  }

  void write(FunctionVariables writer) {
    if (writer != owner) {
      captured = true;
    } else {
      storingLoop = owner.loops.size() > loopDepth ? owner.loops.get(loopDepth) : null;
      if (!isCertainlyStored()) {
        storedThroughout = owner.region;
      }
    }
    upvalue |= captured;
  }

  private boolean isCertainlyStored() {
    return storedThroughout != null && storedThroughout.open;
  }
}
