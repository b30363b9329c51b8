package dev.pbc.vm.stack;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.value.HeapValue;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Frame;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.machine.Upvalue;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call in the stack interpreter: its variables, its operand stack and its program counter. */
final class StackFrame extends Frame {
  final Prototype function;
  final Code code;
  private final @Nullable StackFrame caller;

  /** The index of the next instruction to run. */
  int pc;

  /** The first slot of the operand stack, which follows the locals. */
  private final int base;

  /** The first free slot. */
  private int top;

  /** Moves the arguments into the parameters, and gives each local that needs one an upvalue. */
  StackFrame(Closure closure, Object[] arguments, long callBudget, @Nullable StackFrame caller) {
    super(closure, Calls.newSlots(closure.prototype, arguments), callBudget);
    this.caller = caller;
    function = closure.prototype;
    code = function.definition.code();
    List<FunctionDefinition.Slot> locals = function.definition.locals();
    base = locals.size();
    top = base;
    for (int local = 0; local < base; local++) {
      if (locals.get(local).upvalue()) {
        slots[local] = Upvalue.of(slots[local]);
      }
    }
  }

  @Override
  public @Nullable StackFrame caller() {
    return caller;
  }

  @Override
  public int callSite() {
    return caller == null ? 0 : caller.running();
  }

  /** The index of the instruction that is running. */
  int running() {
    return pc - 1;
  }

  // The operand stack. The verifier has proved that it neither overflows nor underflows.

  void push(Object value) {
    slots[top++] = value;
  }

  Object peek() {
    return slots[top - 1];
  }

  /** Also empties the slot, so that the stack keeps no garbage alive. */
  Object pop() {
    Object value = slots[--top];
    clear(top);
    return value;
  }

  /** Pops so many values, and returns them in the order in which they were pushed. */
  Object[] pop(int count) {
    Object[] values = new Object[count];
    for (int index = count - 1; index >= 0; index--) {
      values[index] = pop();
    }
    return values;
  }

  /** Pops until so many values are left. */
  void cutStack(int depth) {
    pop(top - base - depth);
  }

  List<Object> stack() {
    return List.of(Arrays.copyOfRange(slots, base, top));
  }

  @SuppressWarnings("NullAway") // An empty slot is null.
  void clear(int slot) {
    slots[slot] = null;
  }

  /**
   * Reports what the call holds: its closure's captures, its live locals and its operand stack.
   *
   * @param clears whether to drop the other locals, so that the heap holds no more than is counted
   */
  void report(HeapValue.Visitor visitor, boolean inCall, boolean clears) {
    visitor.reference(closure.isHeldByItsCalls() ? closure : null);
    for (int slot = 0; slot < top; slot++) {
      if (slot >= base || function.liveLocals().isLive(slot, running(), inCall)) {
        visitor.variable(slots[slot]);
      } else if (clears) {
        clear(slot);
      }
    }
  }

  // Variables. An operand names a local of this call, a capture of its closure, or a global.

  /** Returns the variable's value, or null if it is unset. */
  @Nullable Object read(int variable) {
    Object held = holder(variable);
    return held instanceof Upvalue upvalue ? upvalue.value : held;
  }

  void write(int variable, Object value) {
    if (holder(variable) instanceof Upvalue upvalue) {
      upvalue.value = value;
    } else {
      storageOf(variable)[indexOf(variable)] = value;
    }
  }

  /** Unsets a variable. An upvalue is replaced, so that earlier closures keep the old one. */
  void reset(int variable) {
    boolean shared =
        VariableSpace.of(variable) == VariableSpace.LOCAL
            && function.declarationOf(variable).upvalue();
    storageOf(variable)[indexOf(variable)] = shared ? Upvalue.of(null) : null;
  }

  /** What a closure captures of a variable: its upvalue if it has one, or else its value. */
  @Nullable Object holder(int variable) {
    return storageOf(variable)[indexOf(variable)];
  }

  private @Nullable Object[] storageOf(int variable) {
    return switch (VariableSpace.of(variable)) {
      case LOCAL -> slots;
      case CAPTURE -> closure.captures;
      case GLOBAL -> closure.environment.globals;
    };
  }

  private int indexOf(int variable) {
    int index = VariableSpace.index(variable);
    return VariableSpace.of(variable) == VariableSpace.GLOBAL
        ? function.program.globals().slot(index)
        : index;
  }
}
