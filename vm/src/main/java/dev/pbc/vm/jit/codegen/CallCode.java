package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Namespace;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.vm.jit.analysis.Overload;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.jit.support.IndirectCalls;
import dev.pbc.vm.jit.support.Intrinsics;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.ops.InlineCache;
import dev.pbc.vm.ops.Members;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.Location;
import dev.pbc.vm.register.RegisterOpcode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes the code that finds and calls functions. The virtual call is always in the generated
 * method and never in a shared helper, so that HotSpot keeps a separate type profile for each call
 * in the script.
 */
final class CallCode {
  /** The type of a native function's body, by its arity from 1. */
  private static final List<Class<?>> BODIES =
      List.of(
          NativeFunction.Unary.class, NativeFunction.Binary.class, NativeFunction.Ternary.class);

  private CallCode() {}

  /** The result of a call that is not native may be one of the {@link PassedNumbers}. */
  static void call(Operands in) {
    if (in.specialisation.fastPath() instanceof FastPath.NativeCall callee) {
      callNative(in, callee);
      return;
    }
    int outer = in.safepoints.publish(in);
    pushTarget(in).callBudget();
    int arguments = pushArguments(in);
    in.clearDead().invoke(nameOfCall(in), 4 + arguments, Object.class);
    in.safepoints.retract(outer);
  }

  private static int argumentCount(Operands in) {
    return in.instruction.slots.length - 1;
  }

  private static String nameOfCall(Operands in) {
    return argumentCount(in) > CallTarget.MAX_DIRECT_ARGUMENTS
        ? "call"
        : "call" + argumentCount(in);
  }

  /** Pushes the {@link CallTarget}, and what its methods take before the call budget. */
  private static Operands pushTarget(Operands in) {
    if (in.push(0).specialisation.operand(0) == Representation.CLOSURE) {
      in.out.field("prototype", Prototype.class).field("target", CallTarget.class);
    } else {
      in.out.invokeStatic(CallTarget.class, "of", 1, CallTarget.class);
    }
    return in.machine().closure().object(0);
  }

  /** Returns how many values it has pushed. */
  private static int pushArguments(Operands in) {
    int count = argumentCount(in);
    if (count > CallTarget.MAX_DIRECT_ARGUMENTS) {
      in.array(1);
      return 1;
    }
    for (int argument = 1; argument <= count; argument++) {
      PassingCode.send(in, argument, argument - 1);
    }
    return count;
  }

  private static void callNative(Operands in, FastPath.NativeCall callee) {
    NativeFunction builtin = callee.builtin();
    int arity = callee.arity();
    int count = argumentCount(in);
    if (builtin == null) {
      in.push(0).integer(arity).integer(count);
      in.out.invokeStatic(IndirectCalls.class, "fits", 3, boolean.class);
      in.guards.require();
    } else if (in.instruction.constants[0] != builtin) {
      in.object(0).constant(builtin, Object.class).guards.failIf(Opcodes.IF_ACMPNE, 2);
    }
    Overload overload = in.specialisation.overload();
    if (overload != null) {
      intrinsic(in, overload);
      return;
    }
    int outer = in.safepoints.publish(in);
    if (builtin != null && arity == 0) {
      beforeNative(in.constant(builtin, NativeFunction.class)).array(1);
      in.clearDead().invoke("invoke", 2, Object.class);
      in.safepoints.retract(outer);
      return;
    }
    Class<?> body = BODIES.get(arity - 1);
    if (builtin != null) {
      in.constant(builtin.body(), body);
    } else {
      in.push(0).out.invoke(arity == 1 ? "unary" : arity == 2 ? "binary" : "ternary", 0, body);
    }
    beforeNative(in);

    for (int parameter = 0; parameter < arity; parameter++) {
      if (parameter < count) {
        in.object(parameter + 1);
      } else if (builtin != null) {
        in.constant(builtin.defaultValue(parameter), Object.class);
      } else {
        in.push(0).integer(parameter).out.invoke("defaultValue", 1, Object.class);
      }
    }
    in.invoke("apply", 1 + arity, Object.class);
    in.safepoints.retract(outer);
  }

  private static Operands beforeNative(Operands in) {
    in.machine().closure().callBudget().out.invokeStatic(Calls.class, "beforeNative", 3, Run.class);
    return in;
  }

  private static void intrinsic(Operands in, Overload overload) {
    int count = overload.parameters().size();
    Class<?> result = overload.result().javaType;
    if (overload.mayFail()) {
      in.machine().out.invoke("chargeNativeCall", 0, void.class);
    }
    if (overload.allocates()) {
      in.meter();
    }
    for (int argument = 1; argument <= count; argument++) {
      in.push(argument);
    }
    if (overload.mayFail()) {
      in.call(Intrinsics.class, overload.method(), count + (overload.allocates() ? 1 : 0), result);
      return;
    }
    in.out.invokeStatic(Intrinsics.class, overload.method(), count, result);
    if (overload.mayDecline()) {
      in.requireNumber();
    }
    in.machine().out.invoke("chargeNativeCall", 0, void.class);
  }

  static void callNamed(Operands in) {
    int outer = in.safepoints.publish(in);
    in.object(0)
        .array(1)
        .constant(((Instruction.NamedCall) in.instruction).names, String[].class)
        .machine()
        .closure()
        .callBudget();
    in.clearDead().call(IndirectCalls.class, "callNamed", 6);
    in.safepoints.retract(outer);
  }

  static void apply(Operands in) {
    int outer = in.safepoints.publish(in);
    in.object(0).object(1).machine().closure().callBudget().call(IndirectCalls.class, "apply", 5);
    in.safepoints.retract(outer);
  }

  /**
   * Writes a tail call, and returns from the method.
   *
   * @param restart where a function's call of itself jumps to, if it can have one
   */
  static void tailCall(Operands in, @Nullable Label restart) {
    if (in.instruction.opcode == RegisterOpcode.TAIL_APPLY) {
      int outer = in.safepoints.publish(in);
      in.object(0)
          .object(1)
          .machine()
          .closure()
          .callBudget()
          .call(IndirectCalls.class, "tailApply", 5);
      in.safepoints.retract(outer);
    } else if (in.specialisation.fastPath() instanceof FastPath.NativeCall callee) {
      callNative(in, callee);
      Guards.box(in.out, in.specialisation.result());
    } else {
      if (restart != null && argumentCount(in) == in.prototype().parameterCount) {
        jumpIfItself(in, restart);
      }
      // After a plain call this Java frame would still have the closure, which no longer counts.
      if (in.specialisation.operand(0) == Representation.CLOSURE
          && !in.safepoints.countsClosure()) {
        callIfStackAllows(in);
      }
      int outer = in.safepoints.publish(in);
      in.object(0).array(1).machine().closure().callBudget().call(Calls.class, "leaveTailCall", 5);
      in.safepoints.retract(outer);
    }
    in.out.returnValue();
  }

  private static void jumpIfItself(Operands in, Label restart) {
    Label other = new Label();
    in.object(0).closure().out.jump(Opcodes.IF_ACMPNE, 2, other);
    in.meter().out.primitive((long) in.prototype().callCost);
    in.invoke("step", 1, void.class);
    // The new arguments may be old parameters, so all are read before any is stored.
    for (int argument = pushArguments(in) - 1; argument >= 0; argument--) {
      in.out.store(Locals.FIRST_ARGUMENT + argument);
    }
    in.out.goTo(restart);
    in.target(other);
  }

  /** No handler covers the call itself, because the caller must not show in an error's trace. */
  private static void callIfStackAllows(Operands in) {
    Label tooDeep = new Label();
    in.machine().callBudget().out.invoke("hasStackToSpare", 1, boolean.class);
    in.out.jump(Opcodes.IFEQ, 1, tooDeep);
    in.machine().closure().push(0).integer(argumentCount(in)).callBudget();
    in.call(Calls.class, "admitTailCall", 5, void.class);
    pushTarget(in).callBudget().out.primitive((long) in.prototype().depthCost);
    in.out.operation(Opcodes.LADD, 2, long.class);
    int arguments = pushArguments(in);
    in.clearAll();
    in.out.invoke(nameOfCall(in), 4 + arguments, Object.class).returnValue();
    in.target(tooDeep);
  }

  static void selectByType(Operands in) {
    Location[] candidates = in.instruction.locations();
    if (in.specialisation.fastPath() instanceof FastPath.Candidate expected) {
      if (in.specialisation.operand(0) == Representation.OBJECT) {
        pushCandidate(in, candidates).integer(expected.index());
        in.guards.failIf(Opcodes.IF_ICMPNE, 2);
      }
      in.peek(candidates[expected.index()]);
      in.peek(candidates[candidates.length - 1]);
      pushStandard(in).invokeStatic(IndirectCalls.class, "select", 3, Object.class);
      in.requireSet();
      return;
    }
    pushCandidate(in, candidates);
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
    out.constant(locations, int[].class);
    pushStandard(in).invokeStatic(IndirectCalls.class, "select", 4, Object.class);
    in.requireSet();
  }

  private static Bytecode pushStandard(Operands in) {
    NativeFunction standard = ((Instruction.Select) in.instruction).standard;
    return standard == null
        ? in.out.operation(Opcodes.ACONST_NULL, 0, NativeFunction.class)
        : in.constant(standard, NativeFunction.class).out;
  }

  private static Bytecode pushCandidate(Operands in, Location[] candidates) {
    in.object(0).integer(candidates.length).language();
    return in.out.invokeStatic(Members.class, "candidateFor", 3, int.class);
  }

  static void method(Operands in, Layouts layouts) {
    if (!(in.specialisation.fastPath() instanceof FastPath.KnownMethod known)) {
      in.object(0).constant(in.cache(), InlineCache.class).run();
      in.out.flag(in.instruction.opcode == RegisterOpcode.GET_INHERITED);
      in.call(Members.class, "method", 4);
      return;
    }
    if (known.entry().type() instanceof ScriptClass type) {
      ContainerCode.requireClass(in, type, layouts);
    }
    NativeFunction builtin = known.entry().builtin();
    if (builtin != null) {
      in.constant(builtin, NativeFunction.class);
    } else {
      in.push(0).out.invoke("namespace", 0, Namespace.class).integer(known.entry().index());
      in.out.invoke("function", 1, Callable.class).cast(Closure.class);
    }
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
    in.invoke("enclose", 3, Closure.class);
  }
}
