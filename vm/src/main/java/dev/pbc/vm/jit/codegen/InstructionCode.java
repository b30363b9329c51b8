package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.SnapshotCursor;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.machine.Upvalue;
import dev.pbc.vm.ops.Containers;
import dev.pbc.vm.ops.InlineCache;
import dev.pbc.vm.ops.Members;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.Location;
import dev.pbc.vm.register.RegisterOpcode;
import java.util.Objects;
import org.objectweb.asm.Opcodes;

/** Writes the code of the instructions that always go on to the next one. */
final class InstructionCode {
  private InstructionCode() {}

  /** Writes an instruction, and leaves its result on the JVM's stack for the caller to store. */
  static void write(Operands in, Layouts layouts) {
    Instruction instruction = in.instruction;
    if (in.specialisation.fastPath() == FastPath.Simple.MOVE) {
      move(in);
      return;
    }
    switch (instruction.opcode) {
      case PASS -> {}

      case CHECK -> check(in);
      case LOAD -> {
        in.peek(in.location());
        in.requireSet();
      }
      case STORE -> store(in, in.location());
      case IS_SET ->
          in.peek(in.location()).invokeStatic(Objects.class, "nonNull", 1, boolean.class);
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

      case CALL_NAMED -> CallCode.callNamed(in);
      case APPLY -> CallCode.apply(in);
      case SELECT_BY_TYPE -> CallCode.selectByType(in);
      case GET_METHOD, GET_INHERITED -> CallCode.method(in, layouts);
      case MAKE_ARRAY, MAKE_RECORD, MAKE_SEQUENCE -> ContainerCode.literal(in);
      case GET_INDEX -> ContainerCode.get(in, (Instruction.Index) instruction, layouts);
      case SET_INDEX -> ContainerCode.set(in, (Instruction.Index) instruction, layouts);
      case APPEND -> in.push(0).push(1).run().language().call(Containers.class, "append", 4);
      case REMOVE_INDEX -> {
        in.language().run();
        in.object(0).object(1).invoke("removeIndex", 3, Object.class);
      }
      case SHARE, LEND, RECLAIM -> ownership(in);
      case NEW -> {
        in.closure()
            .machine()
            .constant(((Instruction.OnClass) instruction).type, ScriptClass.class);
        in.constant(in.prototype().traceEntryAt(instruction.origin).position(), Position.class);
        in.invoke("instantiate", 3, Instance.class);
      }
      case INSTANCE_OF ->
          in.object(0)
              .constant(((Instruction.OnClass) instruction).type, ScriptClass.class)
              .out
              .invokeStatic(Members.class, "isInstance", 2, boolean.class);
      case GET_FIELD -> ContainerCode.getField(in, layouts);
      case SET_FIELD -> ContainerCode.setField(in, layouts);
      case REMOVE_FIELD ->
          in.object(0)
              .constant(in.cache(), InlineCache.class)
              .run()
              .call(Members.class, "removeField", 3, void.class);
      case BINARY -> {
        Instruction.Binary binary = (Instruction.Binary) instruction;
        if (ComparisonCode.isComparison(binary)) {
          ComparisonCode.push(in);
        } else {
          OperatorCode.binary(in, binary.operator);
        }
      }
      case UNARY -> OperatorCode.unary(in, ((Instruction.Unary) instruction).operator);
      default -> throw new IllegalStateException(instruction.opcode + " does not go straight on");
    }
  }

  static Bytecode cursor(Operands in) {
    return in.object(0).call(Containers.class, "cursor", 1, Cursor.class);
  }

  private static void check(Operands in) {
    if (in.representationOfSlot(in.location().index()) == Representation.OBJECT) {
      in.peek(in.location());
      in.guards.failIf(Opcodes.IFNULL, 1);
    }
  }

  private static void store(Operands in, Location location) {
    if (location.isUpvalue()) {
      in.holder(location).cast(Upvalue.class);
      in.object(0).out.storeField("value");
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

  /** A loan that has never been of a table becomes a move too, under a guard. */
  private static void move(Operands in) {
    RegisterOpcode opcode = in.instruction.opcode;
    boolean pins = opcode == RegisterOpcode.LEND || opcode == RegisterOpcode.RECLAIM;
    if (pins && in.representation(0) == Representation.OBJECT) {
      in.object(0).out.isInstance(Table.class);
      if (opcode == RegisterOpcode.RECLAIM) {
        in.object(0).out.isInstance(SnapshotCursor.class).operation(Opcodes.IOR, 2, boolean.class);
      }
      in.guards.failIf(Opcodes.IFNE, 1);
    }
    in.push(0);
  }

  private static void ownership(Operands in) {
    switch (in.instruction.opcode) {
      case SHARE -> in.object(0).out.invokeStatic(Containers.class, "share", 1, Object.class);
      case LEND -> in.pins().object(0).pinScope().out.invoke("lend", 2, Object.class);
      default -> in.pins().object(0).out.invoke("reclaim", 1, Object.class);
    }
    // The result is of the operand's type, but for a view it may be another object.
    in.out.cast(in.specialisation.result().javaType);
  }
}
