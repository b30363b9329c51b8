package dev.pbc.vm.jvm.codegen;

import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.jvm.analysis.Form;
import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.link.MemberSite;
import dev.pbc.vm.link.Place;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Cell;
import dev.pbc.vm.machine.Containers;
import dev.pbc.vm.machine.Members;
import java.util.Objects;
import org.objectweb.asm.Opcodes;

/** The code of the instructions that go straight on to the next. */
final class InstructionCode {
  private InstructionCode() {}

  /** Whether an instruction's code needs no handler. */
  static boolean isInfallible(Operands in) {
    return switch (in.instruction.kind) {
      case PASS, LOOP, MOVE, STORE, IS_SET, RESET, BOX, SHARE, LEND, RECLAIM, INSTANCE_OF, RETURN ->
          true;
      case CHECK -> in.slotForm(in.instruction.number) != Form.OBJECT;
      case BINARY, UNARY, TEST -> OperatorCode.isInfallible(in);
      default -> false;
    };
  }

  /** Writes all of an instruction but the store of its result, which it leaves on the stack. */
  static void write(Operands in) {
    Instruction instruction = in.instruction;
    switch (instruction.kind) {
      case PASS -> {}
      case MOVE -> in.as(0, in.choice.result());
      case CHECK -> check(in);
      case LOAD -> {
        in.peek(instruction.place());
        in.guess("isSet", 1, Object.class);
      }
      case STORE -> store(in, instruction.place());
      case IS_SET ->
          in.peek(instruction.place())
              .invokeStatic(Objects.class, "nonNull", 1, boolean.class)
              .box();
      case RESET -> reset(in, instruction.place());
      case BOX -> {
        in.holder(instruction.place());
        newCell(in, instruction.place());
      }
      case ITERATE ->
          in.object(0)
              .machine()
              .language()
              .closure()
              .room()
              .integer(instruction.handlerTarget)
              .call(Containers.class, "iterate", 6);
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
              .detail(KeyIndex.class)
              .array(0)
              .out
              .invokeStatic(Table.class, "ofRecord", 3, Table.class);
      case MAKE_SEQUENCE ->
          in.meter().array(0).out.invokeStatic(Sequence.class, "of", 2, Sequence.class);
      case GET_INDEX -> IndexCode.get(in);
      case SET_INDEX -> IndexCode.set(in);
      case APPEND ->
          in.object(0).object(1).machine().language().call(Containers.class, "append", 4);
      case REMOVE_INDEX -> {
        in.language().machine().out.as(Run.class);
        in.object(0).object(1).out.invoke("removeIndex", 3, Object.class);
      }
      case SHARE, LEND, RECLAIM -> ownership(in);
      case NEW -> {
        in.detail(ScriptClass.class).constant(in.routine().position(instruction), Position.class);
        in.machine().closure().call(Members.class, "newInstance", 4);
      }
      case INSTANCE_OF ->
          in.object(0)
              .detail(ScriptClass.class)
              .out
              .invokeStatic(Members.class, "isInstance", 2, boolean.class)
              .box();
      case GET_FIELD -> field(in.object(0), "getField", 3, Object.class);
      case SET_FIELD -> field(in.object(0).object(1), "setField", 4, void.class);
      case REMOVE_FIELD ->
          in.object(0)
              .detail(MemberSite.class)
              .machine()
              .out
              .invokeStatic(Members.class, "removeField", 3, void.class);
      case BINARY -> OperatorCode.binary(in);
      case UNARY -> OperatorCode.unary(in);
      default -> throw new IllegalStateException(instruction.kind + " does not go straight on");
    }
  }

  static Bytecode cursor(Operands in) {
    return in.object(0).out.invokeStatic(Containers.class, "cursor", 1, Cursor.class);
  }

  private static void check(Operands in) {
    if (in.slotForm(in.instruction.number) == Form.OBJECT) {
      in.peek(in.instruction.place());
      in.guess("isSet", 1, Object.class);
      in.pop();
    }
  }

  private static void store(Operands in, Place place) {
    if (place.isCell()) {
      in.holder(place).cast(Cell.class);
      in.object(0)
          .out
          .raw(2)
          .visitFieldInsn(
              Opcodes.PUTFIELD, JvmType.nameOf(Cell.class), "value", "Ljava/lang/Object;");
    } else {
      in.globals().integer(place.index());
      in.object(0).out.storeElement();
    }
  }

  private static void reset(Operands in, Place place) {
    if (!place.isInFrame()) {
      in.globals().integer(place.index()).unset().storeElement();
    } else if (place.isCell()) {
      in.out.unset();
      newCell(in, place);
    } else {
      in.out.unset();
      in.store(place.index(), Form.OBJECT);
    }
  }

  private static void newCell(Operands in, Place place) {
    in.out.invokeStatic(Cell.class, "of", 1, Cell.class);
    in.store(place.index(), Form.OBJECT);
  }

  private static void ownership(Operands in) {
    in.as(0, in.choice.result());
    if (in.choice.result() != Form.OBJECT) {
      return;
    }
    switch (in.instruction.kind) {
      case SHARE -> in.call(Containers.class, "share", 1);
      case LEND ->
          in.machine()
              .room()
              .integer(in.instruction.handlerTarget)
              .call(Containers.class, "lend", 4);
      default -> in.machine().call(Containers.class, "reclaim", 2);
    }
  }

  private static void field(Operands in, String name, int arguments, Class<?> result) {
    in.detail(MemberSite.class).machine();
    MemberSite.Entry likely = in.instruction.site().newest();
    int guessed = 0;
    if (likely != null && likely.index() >= 0) {
      in.constant(likely.type(), Object.class).integer(likely.index());
      guessed = 2;
    }
    in.out.invokeStatic(Members.class, name, arguments + guessed, result);
  }
}
