package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.machine.Upvalue;
import dev.pbc.vm.ops.Containers;
import dev.pbc.vm.ops.InlineCache;
import dev.pbc.vm.ops.Members;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.Location;
import java.util.Objects;
import org.objectweb.asm.Opcodes;

/** Writes the code of the instructions that always go on to the next one. */
final class InstructionCode {
  private InstructionCode() {}

  /** Whether an instruction's code needs no handler. */
  static boolean isInfallible(Operands in) {
    return switch (in.instruction.opcode) {
      case PASS, LOOP, MOVE, STORE, IS_SET, RESET, BOX, SHARE, LEND, RECLAIM, INSTANCE_OF, RETURN ->
          true;
      case CHECK -> in.representationOfSlot(in.location().index()) != Representation.OBJECT;
      case BINARY, UNARY, TEST -> OperatorCode.isInfallible(in);
      default -> false;
    };
  }

  /** Writes an instruction, and leaves its result on the JVM's stack for the caller to store. */
  static void write(Operands in) {
    Instruction instruction = in.instruction;
    switch (instruction.opcode) {
      case PASS -> {}
      case MOVE -> in.as(0, in.specialisation.result());
      case CHECK -> check(in);
      case LOAD -> {
        in.peek(in.location());
        in.guard("isSet", 1, Object.class);
      }
      case STORE -> store(in, in.location());
      case IS_SET ->
          in.peek(in.location()).invokeStatic(Objects.class, "nonNull", 1, boolean.class).box();
      case RESET -> reset(in, in.location());
      case BOX -> {
        in.holder(in.location());
        newUpvalue(in, in.location());
      }
      case ITERATE -> {
        in.object(0).run().language().closure().out.field("prototype", Prototype.class);
        in.out.field("owner", ScriptClass.class);
        in.pins().pinScope().call(Containers.class, "iterate", 6);
      }
      case CURSOR_KEY -> cursor(in).invoke("key", 0, Object.class);
      case CLOSURE -> CallCode.closure(in);
      case TO_CALLABLE -> in.object(0).machine().closure().call(Calls.class, "toCallable", 3);
      case CALL -> CallCode.call(in);
      case CALL_NAMED -> CallCode.callNamed(in);
      case APPLY -> CallCode.apply(in);
      case SELECT_BY_TYPE -> CallCode.selectByType(in);
      case GET_METHOD, GET_INHERITED -> CallCode.method(in);
      case MAKE_ARRAY ->
          in.meter().array(0).out.invokeStatic(Table.class, "ofArray", 2, Table.class);
      case MAKE_RECORD ->
          in.meter()
              .constant(((Instruction.MakeRecord) instruction).keys, KeyIndex.class)
              .array(0)
              .out
              .invokeStatic(Table.class, "ofRecord", 3, Table.class);
      case MAKE_SEQUENCE ->
          in.meter().array(0).out.invokeStatic(Sequence.class, "of", 2, Sequence.class);
      case GET_INDEX -> IndexCode.get(in, (Instruction.Index) instruction);
      case SET_INDEX -> IndexCode.set(in, (Instruction.Index) instruction);
      case APPEND -> in.object(0).object(1).run().language().call(Containers.class, "append", 4);
      case REMOVE_INDEX -> {
        in.language().run();
        in.object(0).object(1).out.invoke("removeIndex", 3, Object.class);
      }
      case SHARE, LEND, RECLAIM -> ownership(in);
      case NEW -> {
        in.closure()
            .machine()
            .constant(((Instruction.OnClass) instruction).type, ScriptClass.class);
        in.constant(in.prototype().traceEntryAt(instruction.origin).position(), Position.class);
        in.out.invoke("instantiate", 3, Instance.class);
      }
      case INSTANCE_OF ->
          in.object(0)
              .constant(((Instruction.OnClass) instruction).type, ScriptClass.class)
              .out
              .invokeStatic(Members.class, "isInstance", 2, boolean.class)
              .box();
      case GET_FIELD -> field(in.object(0), "getField", 3, Object.class);
      case SET_FIELD -> field(in.object(0).object(1), "setField", 4, void.class);
      case REMOVE_FIELD ->
          in.object(0)
              .constant(in.cache(), InlineCache.class)
              .run()
              .out
              .invokeStatic(Members.class, "removeField", 3, void.class);
      case BINARY -> OperatorCode.binary(in);
      case UNARY -> OperatorCode.unary(in);
      default -> throw new IllegalStateException(instruction.opcode + " does not go straight on");
    }
  }

  static Bytecode cursor(Operands in) {
    return in.object(0).out.invokeStatic(Containers.class, "cursor", 1, Cursor.class);
  }

  private static void check(Operands in) {
    if (in.representationOfSlot(in.location().index()) == Representation.OBJECT) {
      in.peek(in.location());
      in.guard("isSet", 1, Object.class);
      in.pop();
    }
  }

  private static void store(Operands in, Location location) {
    if (location.isUpvalue()) {
      in.holder(location).cast(Upvalue.class);
      in.object(0)
          .out
          .raw(2)
          .visitFieldInsn(
              Opcodes.PUTFIELD, JvmType.nameOf(Upvalue.class), "value", "Ljava/lang/Object;");
    } else {
      in.globals().integer(location.index());
      in.object(0).out.storeElement();
    }
  }

  private static void reset(Operands in, Location location) {
    if (!location.isInFrame()) {
      in.globals().integer(location.index()).unset().storeElement();
    } else if (location.isUpvalue()) {
      in.out.unset();
      newUpvalue(in, location);
    } else {
      in.out.unset();
      in.store(location.index(), Representation.OBJECT);
    }
  }

  private static void newUpvalue(Operands in, Location location) {
    in.out.invokeStatic(Upvalue.class, "of", 1, Upvalue.class);
    in.store(location.index(), Representation.OBJECT);
  }

  /** {@code SHARE}, {@code LEND} and {@code RECLAIM} do nothing to a number. */
  private static void ownership(Operands in) {
    if (in.specialisation.result() != Representation.OBJECT) {
      in.as(0, in.specialisation.result());
      return;
    }
    switch (in.instruction.opcode) {
      case SHARE -> in.object(0).call(Containers.class, "share", 1);
      case LEND -> in.pins().object(0).pinScope().out.invoke("lend", 2, Object.class);
      default -> in.pins().object(0).out.invoke("reclaim", 1, Object.class);
    }
  }

  private static void field(Operands in, String name, int arguments, Class<?> result) {
    in.constant(in.cache(), InlineCache.class).run();
    InlineCache.Entry likely = in.cache().newest();
    int expectations = 0;
    if (likely != null && likely.index() >= 0) {
      in.constant(likely.type(), Object.class).integer(likely.index());
      expectations = 2;
    }
    in.out.invokeStatic(Members.class, name, arguments + expectations, result);
  }
}
