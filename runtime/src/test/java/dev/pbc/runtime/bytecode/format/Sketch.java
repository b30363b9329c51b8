package dev.pbc.runtime.bytecode.format;

import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.FunctionDefinition.Slot;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.bytecode.Visibility;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A function put together by hand, be it right or wrong. */
final class Sketch {
  static final Slot PLAIN = new Slot("p", false);
  static final Slot UPVALUE = new Slot("c", true);

  /** The pool of {@link #program}. */
  static final List<Object> CONSTANTS = List.of("name", 1L << 40, 2.0, new Program.Pattern("/a/"));

  private record Instruction(Opcode opcode, int operand, int[] list) {}

  private final List<Instruction> instructions = new ArrayList<>();
  private final List<Handler> handlers = new ArrayList<>();
  private List<Slot> captures = List.of();
  private int parameterCount;
  private int requiredCount;
  private int ownerClass = FunctionDefinition.NO_CLASS;
  private int maxStack = 1;

  /** Starts with instructions that have no operands. */
  static Sketch code(Opcode... opcodes) {
    return new Sketch().then(opcodes);
  }

  static Sketch trivial() {
    return code(Opcode.NIL, Opcode.RETURN);
  }

  Sketch then(Opcode... opcodes) {
    for (Opcode opcode : opcodes) {
      with(opcode, 0);
    }
    return this;
  }

  Sketch with(Opcode opcode, int operand, int... list) {
    instructions.add(new Instruction(opcode, operand, list));
    return this;
  }

  Sketch handler(int start, int end, int target, int stackDepth) {
    handlers.add(new Handler(start, end, target, stackDepth));
    return this;
  }

  Sketch captures(Slot... slots) {
    captures = List.of(slots);
    return this;
  }

  Sketch parameters(int count, int required) {
    parameterCount = count;
    requiredCount = required;
    return this;
  }

  Sketch owner(int index) {
    ownerClass = index;
    return this;
  }

  Sketch stack(int depth) {
    maxStack = depth;
    return this;
  }

  /** It has a plain local and an upvalue. Every other instruction has a position. */
  FunctionDefinition build() {
    int[] lines = new int[instructions.size()];
    int[] columns = new int[lines.length];
    for (int at = 1; at < lines.length; at += 2) {
      lines[at] = 1 + at / 4;
      columns[at] = 1 + at;
    }
    Code code =
        new Code(
            instructions.stream().map(Instruction::opcode).toArray(Opcode[]::new),
            instructions.stream().mapToInt(Instruction::operand).toArray(),
            instructions.stream().map(Instruction::list).toArray(int[][]::new),
            lines,
            columns);
    List<Slot> locals = List.of(PLAIN, UPVALUE);
    return new FunctionDefinition(
        "f",
        parameterCount,
        requiredCount,
        false,
        ownerClass,
        locals,
        captures,
        maxStack,
        code,
        handlers);
  }

  /** A program with {@link #CONSTANTS} and one global. */
  static Program program(List<ClassDefinition> classes, Sketch... functions) {
    List<FunctionDefinition> built = Arrays.stream(functions).map(Sketch::build).toList();
    return new Program("primi", "a.primi", CONSTANTS, List.of("g"), classes, built);
  }

  static Program program(Sketch... functions) {
    return program(List.of(), functions);
  }

  /** A valid program with something of every part of the format. */
  static Program sample() {
    Sketch main =
        code()
            .with(Opcode.CLOSURE, 1, VariableSpace.LOCAL.operand(1))
            .with(Opcode.INTEGER, -300)
            .with(Opcode.CALL_NAMED, 1, 0)
            .with(Opcode.JUMP_IF_TRUE, 5)
            .with(Opcode.JUMP, 0)
            .with(Opcode.LOAD, VariableSpace.GLOBAL.operand(0))
            .then(Opcode.RETURN, Opcode.RETHROW)
            .handler(0, 4, 7, 0)
            .stack(2);
    Sketch closure =
        code()
            .with(Opcode.LOAD, VariableSpace.CAPTURE.operand(0))
            .with(Opcode.CONSTANT, 2)
            .with(Opcode.MAKE_RECORD, 0, 0, 1)
            .then(Opcode.RETURN)
            .captures(UPVALUE)
            .stack(2);
    ClassDefinition shape =
        new ClassDefinition(
            "Shape",
            "Exception",
            List.of(new ClassDefinition.Field("größe", Visibility.PRIVATE)),
            List.of(new ClassDefinition.Method("area", Visibility.PUBLIC, 2)));
    return program(List.of(shape), main, closure, trivial().parameters(1, 1).owner(0));
  }
}
