package dev.pbc.runtime.bytecode.format;

import static dev.pbc.runtime.bytecode.Opcode.ADD;
import static dev.pbc.runtime.bytecode.Opcode.BUILTIN;
import static dev.pbc.runtime.bytecode.Opcode.CALL;
import static dev.pbc.runtime.bytecode.Opcode.CALL_NAMED;
import static dev.pbc.runtime.bytecode.Opcode.CLOSURE;
import static dev.pbc.runtime.bytecode.Opcode.CONSTANT;
import static dev.pbc.runtime.bytecode.Opcode.JUMP;
import static dev.pbc.runtime.bytecode.Opcode.JUMP_IF_TRUE;
import static dev.pbc.runtime.bytecode.Opcode.LOAD;
import static dev.pbc.runtime.bytecode.Opcode.MAKE_ARRAY;
import static dev.pbc.runtime.bytecode.Opcode.MAKE_RECORD;
import static dev.pbc.runtime.bytecode.Opcode.NEXT;
import static dev.pbc.runtime.bytecode.Opcode.NIL;
import static dev.pbc.runtime.bytecode.Opcode.NOT;
import static dev.pbc.runtime.bytecode.Opcode.POP;
import static dev.pbc.runtime.bytecode.Opcode.RESET;
import static dev.pbc.runtime.bytecode.Opcode.RETHROW;
import static dev.pbc.runtime.bytecode.Opcode.RETURN;
import static dev.pbc.runtime.bytecode.Opcode.SELECT_BY_TYPE;
import static dev.pbc.runtime.bytecode.Opcode.STORE;
import static dev.pbc.runtime.bytecode.Opcode.TAIL_CALL;
import static dev.pbc.runtime.bytecode.Opcode.TRUE;
import static dev.pbc.runtime.bytecode.format.Sketch.code;
import static dev.pbc.runtime.bytecode.format.Sketch.program;
import static dev.pbc.runtime.bytecode.format.Sketch.trivial;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.bytecode.verify.ClassLimits;
import dev.pbc.runtime.bytecode.verify.InvalidProgramException;
import dev.pbc.runtime.bytecode.verify.StackDepths;
import dev.pbc.runtime.bytecode.verify.Verifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class VerifierTest {
  private static final int PLAIN_LOCAL = VariableSpace.LOCAL.operand(0);
  private static final int CELL_LOCAL = VariableSpace.LOCAL.operand(1);
  private static final int CAPTURE = VariableSpace.CAPTURE.operand(0);
  private static final int GLOBAL = VariableSpace.GLOBAL.operand(0);

  private static void refused(String reason, Program program) {
    InvalidProgramException e =
        assertThrows(InvalidProgramException.class, () -> Verifier.verify(program));
    assertEquals(InvalidProgramException.Kind.UNVERIFIABLE, e.kind());
    assertTrue(e.getMessage().contains(reason), e.getMessage());
  }

  private static void refused(String reason, Sketch... functions) {
    refused(reason, program(functions));
  }

  private static Sketch returning(Opcode opcode, int operand, int... list) {
    return code().with(opcode, operand, list).then(RETURN);
  }

  private static Program tables(List<Object> constants, List<String> globals) {
    return new Program("primi", "a", constants, globals, List.of(), List.of(trivial().build()));
  }

  private static ClassDefinition heir(String name, String parent, int fieldCount) {
    ClassDefinition.Field field = new ClassDefinition.Field("f", Visibility.PUBLIC);
    return new ClassDefinition(name, parent, Collections.nCopies(fieldCount, field), List.of());
  }

  private static Program withMethod(int functionIndex, Sketch function) {
    ClassDefinition.Method method =
        new ClassDefinition.Method("m", Visibility.PUBLIC, functionIndex);
    ClassDefinition owner = new ClassDefinition("A", null, List.of(), List.of(method));
    return program(List.of(owner), trivial(), function);
  }

  @Test
  void theSampleIsValid() {
    Program sample = Sketch.sample();
    Verifier.verify(sample);
    assertArrayEquals(
        new int[] {0, 1, 2, 1, 0, 0, 1, 1}, StackDepths.of(sample.functions().get(0)));
  }

  @Test
  void tablesHoldNothingTwice() {
    Verifier.verify(tables(List.of(0L, 0.0, -0.0, "a", new Program.Pattern("a")), List.of("a")));
    for (Object constant : Sketch.CONSTANTS) {
      refused("constant 1 repeats", tables(List.of(constant, constant), List.of()));
    }
    refused("no type that the program can have", tables(List.of(1), List.of()));
    refused("no type that the program can have", tables(List.of(BigDecimal.ONE), List.of()));
    refused("global \"a\" is declared twice", tables(List.of(), List.of("a", "a")));
  }

  @Test
  void theTopLevel() {
    refused("no top level", program());
    refused("top level has", trivial().parameters(1, 0));
    refused("top level has", trivial().captures(Sketch.PLAIN));
    refused("bad operand 0", returning(CLOSURE, 0));
    refused("out of range", withMethod(0, trivial()));
  }

  @Test
  void theShapeOfAFunction() {
    refused("do not fit", trivial(), trivial().parameters(1, 2));
    refused("do not fit", trivial(), trivial().parameters(3, 0));
    refused("do not fit", trivial(), trivial().parameters(0, -1));
    refused("class is out of range", trivial().owner(0));
    refused("class is out of range", trivial().owner(-2));
    refused("no code", code());
  }

  @Test
  void operandsAreInRangeAndOfTheirKind() {
    refused("CONSTANT at 0 has a bad operand 4", returning(CONSTANT, 4));
    refused("bad operand", returning(CONSTANT, -1));
    refused("bad operand", returning(BUILTIN, 1));
    refused("bad operand", returning(NIL, 1));
    refused("bad operand", returning(CLOSURE, 1));
    refused("bad operand", returning(JUMP, 2));
    refused("bad operand", returning(CALL, Integer.MAX_VALUE));
    refused("bad operand", returning(MAKE_ARRAY, -1));
    refused("bad operand", returning(LOAD, 3));
    refused("bad operand", returning(LOAD, CAPTURE));
    refused("bad operand", returning(LOAD, VariableSpace.LOCAL.operand(2)));
    refused("bad operand", returning(LOAD, VariableSpace.GLOBAL.operand(1)));
  }

  @Test
  void lists() {
    refused("bad list item", returning(NIL, 0, 0));
    refused("bad list item 2", returning(MAKE_RECORD, 0, 2));
    refused("repeats a key", returning(MAKE_RECORD, 0, 0, 1, 0));
    refused("no candidate", returning(SELECT_BY_TYPE, 0));
    refused("one name", returning(CALL_NAMED, 1));
    refused("one name", returning(CALL_NAMED, 1, 0, 0));
  }

  @Test
  void cellsAreUsedAsCells() {
    Sketch store = code(NIL).with(STORE, CAPTURE).then(NIL, RETURN);
    Verifier.verify(program(trivial(), store.captures(Sketch.UPVALUE)));
    refused("not a cell", trivial(), store.captures(Sketch.PLAIN));
    refused("resets a capture", trivial(), returning(RESET, CAPTURE).captures(Sketch.UPVALUE));
    refused("mixes up", returning(CLOSURE, 1, PLAIN_LOCAL), trivial().captures(Sketch.UPVALUE));
    refused("mixes up", returning(CLOSURE, 1, CELL_LOCAL), trivial().captures(Sketch.PLAIN));
    refused("captures a global", returning(CLOSURE, 1, GLOBAL), trivial().captures(Sketch.PLAIN));
    refused("gives 0 captures", returning(CLOSURE, 1), trivial().captures(Sketch.PLAIN));
  }

  @Test
  void theStack() {
    refused("pops more", code(NIL, ADD, RETURN));
    refused("reaches depth 1, not 0", trivial().stack(0));
    refused("reaches depth 1, not 2", trivial().stack(2));
    refused("leaves values", code(NIL, NIL, RETURN).stack(2));
    refused("leaves values", code(NIL, NIL, TAIL_CALL).stack(2));
    refused("depths 0 and 1", code(TRUE).with(JUMP_IF_TRUE, 3).then(NIL, NIL, RETURN));
    refused("depths 0 and 1", code(NIL).with(JUMP, 0));
  }

  @Test
  void theFlow() {
    refused("falls off", code(NIL));
    refused("NIL at 2 is not reached", trivial().then(NIL, RETURN));
    refused("not reached", code().with(JUMP, 3).then(NIL, RETURN).with(JUMP, 1));
    refused("goes backwards", code(TRUE).with(JUMP_IF_TRUE, 0).then(NIL, RETURN));
    refused("goes backwards", code(NIL).with(NEXT, 1).then(RETURN));
  }

  @Test
  void handlerRanges() {
    refused("empty or out of range", trivial().then(RETURN).handler(1, 1, 2, 0));
    refused("empty or out of range", trivial().then(RETURN).handler(-1, 1, 2, 0));
    refused("empty or out of range", trivial().handler(0, 1, 2, 0));
    refused("handler goes backwards", trivial().handler(0, 2, 1, 0));
    refused("depth is out of range", trivial().handler(0, 1, 1, Integer.MAX_VALUE));
    refused("depth is out of range", trivial().handler(0, 1, 1, -1));
  }

  @Test
  void coveredCodeLeavesTheHandlersValuesAlone() {
    Sketch body = code(NIL, NIL, POP, NOT, NIL, ADD, RETURN).stack(2);
    Verifier.verify(program(body.handler(1, 3, 5, 1).handler(4, 5, 5, 1)));
    refused("NOT at 3 pops values", body.handler(1, 5, 5, 1));
    refused("TAIL_CALL at 1 is covered", code(NIL, TAIL_CALL, RETURN).handler(0, 2, 2, 0));
  }

  @Test
  void aFaultIsFoundAmongManyOverlappingHandlers() {
    int count = 100_000;
    Sketch body = code(NIL);
    for (int i = 0; i < count; i++) {
      body.with(RESET, GLOBAL).handler(1 + i, 1 + count, count + 2, 1);
    }
    body.then(RETURN, RETHROW).stack(2);
    Verifier.verify(program(body));
    refused("NIL at 0 pops values", body.handler(0, count, count + 2, 1));
  }

  @Test
  void methods() {
    refused("out of range", withMethod(2, trivial()));
    refused("without a receiver", withMethod(1, trivial()));
    refused("with captures", withMethod(1, trivial().parameters(1, 1).captures(Sketch.PLAIN)));
  }

  @Test
  void parents() {
    refused("declared twice", program(List.of(heir("A", "X", 0), heir("A", "X", 0)), trivial()));
    refused("after its parent", program(List.of(heir("A", "A", 0)), trivial()));
    refused("after its parent", program(List.of(heir("A", "B", 0), heir("B", "X", 0)), trivial()));
  }

  @Test
  void classLimits() {
    int depth = ClassLimits.MAX_INHERITANCE_DEPTH;
    List<ClassDefinition> line = new ArrayList<>();
    for (int i = 1; i <= depth; i++) {
      line.add(heir("C" + i, "C" + (i - 1), i == 1 ? ClassLimits.MAX_FLATTENED_FIELDS / depth : 0));
    }
    Verifier.verify(program(line, trivial()));
    line.add(heir("Deep", "C" + depth, 0));
    refused("inherits too deeply", program(line, trivial()));
    line.set(depth, heir("Wide", "X", 1));
    refused("too many fields", program(line, trivial()));
  }
}
