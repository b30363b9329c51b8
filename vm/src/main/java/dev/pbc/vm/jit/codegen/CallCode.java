package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.jit.support.IndirectCalls;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.ops.InlineCache;
import dev.pbc.vm.ops.Members;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.Location;
import dev.pbc.vm.register.RegisterOpcode;

/**
 * Writes the code that finds and calls functions. The virtual call is always in the generated
 * method and never in a shared helper, so that HotSpot keeps a separate type profile for each call
 * in the script.
 */
final class CallCode {
  private CallCode() {}

  static void call(Operands in) {
    int count = in.instruction.slots.length - 1;
    if (in.specialisation.fastPath() instanceof FastPath.NativeCall callee) {
      callNative(in, callee.arity(), count);
      return;
    }
    in.object(0).out.invokeStatic(CallTarget.class, "of", 1, CallTarget.class);
    in.machine().closure().object(0).callBudget();
    if (count > CallTarget.MAX_DIRECT_ARGUMENTS) {
      in.array(1).clearDead().out.invoke("call", 5, Object.class);
      return;
    }
    for (int argument = 1; argument <= count; argument++) {
      in.object(argument);
    }
    in.clearDead().out.invoke("call" + count, 4 + count, Object.class);
  }

  private static void callNative(Operands in, int arity, int count) {
    Bytecode out = in.out;
    in.object(0).integer(arity).integer(count).guard("isNative", 3, NativeFunction.class);
    if (count < arity) {
      out.duplicate().store(in.locals.scratch);
    }
    switch (arity) {
      case 1 -> out.invoke("unary", 0, NativeFunction.Unary.class);
      case 2 -> out.invoke("binary", 0, NativeFunction.Binary.class);
      default -> out.invoke("ternary", 0, NativeFunction.Ternary.class);
    }
    in.machine().closure().callBudget().out.invokeStatic(Calls.class, "beforeNative", 3, Run.class);
    for (int parameter = 0; parameter < arity; parameter++) {
      if (parameter < count) {
        in.object(parameter + 1);
      } else {
        out.load(in.locals.scratch, NativeFunction.class).integer(parameter);
        out.invoke("defaultValue", 1, Object.class);
      }
    }
    out.invoke("apply", 1 + arity, Object.class);
  }

  static void callNamed(Operands in) {
    in.object(0)
        .array(1)
        .constant(((Instruction.NamedCall) in.instruction).names, String[].class)
        .machine()
        .closure()
        .callBudget();
    in.clearDead().call(IndirectCalls.class, "callNamed", 6);
  }

  static void apply(Operands in) {
    in.object(0).object(1).machine().closure().callBudget().call(IndirectCalls.class, "apply", 5);
  }

  /** Leaves the result on the stack, or else the marker for a pending tail call. */
  static void tailCall(Operands in) {
    if (in.instruction.opcode == RegisterOpcode.TAIL_APPLY) {
      in.object(0)
          .object(1)
          .machine()
          .closure()
          .callBudget()
          .call(IndirectCalls.class, "tailApply", 5);
    } else {
      in.object(0).array(1).machine().closure().callBudget().call(Calls.class, "leaveTailCall", 5);
    }
  }

  static void selectByType(Operands in) {
    Location[] candidates = in.instruction.locations();
    in.object(0).integer(candidates.length).language();
    in.out.invokeStatic(Members.class, "candidateFor", 3, int.class);
    if (in.specialisation.fastPath() instanceof FastPath.Candidate expected) {
      in.integer(expected.index()).peek(candidates[expected.index()]);
      in.peek(candidates[candidates.length - 1]);
      in.guard("select", 4, Object.class);
      return;
    }
    boolean allGlobal = true;
    for (Location candidate : candidates) {
      allGlobal &= candidate.where() == Location.Where.GLOBAL;
    }
    int[] locations = new int[candidates.length];
    Bytecode out = allGlobal ? in.globals() : in.out.newArray(locations.length);
    for (int at = 0; at < locations.length; at++) {
      locations[at] = allGlobal ? candidates[at].index() : at;
      if (!allGlobal) {
        out.duplicate().integer(at);
        in.peek(candidates[at]).storeElement();
      }
    }
    in.constant(locations, int[].class).guard("select", 3, Object.class);
  }

  static void method(Operands in) {
    in.object(0).constant(in.cache(), InlineCache.class).run();
    in.out.flag(in.instruction.opcode == RegisterOpcode.GET_INHERITED);
    InlineCache.Entry likely = in.cache().newest();
    if (likely == null) {
      in.call(Members.class, "method", 4);
      return;
    }
    in.constant(likely.type(), Object.class);
    NativeFunction builtin = likely.builtin();
    (builtin != null ? in.constant(builtin, NativeFunction.class) : in.integer(likely.index()))
        .call(Members.class, "method", 6);
  }

  static void closure(Operands in) {
    Location[] locations = in.instruction.locations();
    Prototype inner = ((Instruction.MakeClosure) in.instruction).function;
    Bytecode out =
        in.closure().machine().constant(inner, Prototype.class).out.newArray(locations.length);
    for (int capture = 0; capture < locations.length; capture++) {
      out.duplicate().integer(capture);
      in.holder(locations[capture]).storeElement();
    }
    out.invoke("enclose", 3, Closure.class);
  }
}
