package dev.pbc.runtime.bytecode.format;

import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.FunctionDefinition.Slot;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import dev.pbc.runtime.bytecode.Program;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;

/** Turns a program into the bytes of a {@code .pbc} file. It does not verify. */
public final class ProgramWriter {
  private final Encoder out = new Encoder();

  // The latest position in the function being written.
  private int line;
  private int column;

  private ProgramWriter() {}

  /** The same program always gives the same bytes. */
  public static byte[] write(Program program) {
    ProgramWriter writer = new ProgramWriter();
    writer.program(program);
    byte[] file = writer.out.toBytes(FileLayout.HEADER_LENGTH);
    ByteBuffer.wrap(file)
        .putInt(FileLayout.MAGIC)
        .putShort((short) program.version())
        .putInt(file.length)
        .putInt(FileLayout.checksum(file));
    return file;
  }

  private void program(Program program) {
    out.putText(program.language());
    if (program.version() >= Program.SECOND_VERSION) {
      out.putFlag(program.numbers() == NumberMode.DECIMAL);
    }
    out.putText(program.sourceName());
    out.putUnsigned(program.constants().size());
    for (Object constant : program.constants()) {
      constant(constant);
    }
    out.putUnsigned(program.globals().size());
    for (String global : program.globals()) {
      out.putText(global);
    }
    out.putUnsigned(program.classes().size());
    for (ClassDefinition definition : program.classes()) {
      classDefinition(definition);
    }
    out.putUnsigned(program.functions().size());
    for (FunctionDefinition function : program.functions()) {
      function(function);
    }
  }

  private void constant(Object constant) {
    if (constant instanceof Long integer) {
      out.putByte(FileLayout.INTEGER);
      out.putSigned(integer);
    } else if (constant instanceof Double number) {
      out.putByte(FileLayout.FLOAT);
      out.putDouble(number);
    } else if (constant instanceof BigDecimal decimal) {
      out.putByte(FileLayout.DECIMAL);
      out.putText(decimal.unscaledValue().toString());
      out.putSigned(decimal.scale());
    } else if (constant instanceof String string) {
      out.putByte(FileLayout.STRING);
      out.putText(string);
    } else {
      out.putByte(FileLayout.PATTERN);
      out.putText(((Program.Pattern) constant).text());
    }
  }

  private void classDefinition(ClassDefinition definition) {
    out.putText(definition.name());
    String parent = definition.parent();
    out.putFlag(parent != null);
    if (parent != null) {
      out.putText(parent);
    }
    out.putUnsigned(definition.fields().size());
    for (ClassDefinition.Field field : definition.fields()) {
      out.putText(field.name());
      out.putByte(field.visibility().ordinal());
    }
    out.putUnsigned(definition.methods().size());
    for (ClassDefinition.Method method : definition.methods()) {
      out.putText(method.name());
      out.putByte(method.visibility().ordinal());
      out.putUnsigned(method.functionIndex());
    }
  }

  private void function(FunctionDefinition function) {
    out.putText(function.name());
    out.putUnsigned(function.parameterCount());
    out.putUnsigned(function.requiredCount());
    out.putFlag(function.rejectsExtra());
    out.putUnsigned(function.ownerClass() + 1L);
    slots(function.locals());
    slots(function.captures());
    out.putUnsigned(function.maxStack());
    line = 0;
    column = 0;
    out.putUnsigned(function.code().length());
    for (int at = 0; at < function.code().length(); at++) {
      instruction(function.code(), at);
    }
    out.putUnsigned(function.handlers().size());
    for (Handler handler : function.handlers()) {
      out.putUnsigned(handler.start());
      out.putUnsigned(handler.end());
      out.putUnsigned(handler.target());
      out.putUnsigned(handler.stackDepth());
    }
  }

  private void slots(List<Slot> slots) {
    out.putUnsigned(slots.size());
    for (Slot slot : slots) {
      out.putText(slot.name());
      out.putFlag(slot.upvalue());
    }
  }

  private void instruction(Code code, int at) {
    Opcode opcode = code.opcodes()[at];
    int operand = code.operands()[at];
    boolean hasPosition = code.lines()[at] != 0;
    out.putByte(opcode.code() | (hasPosition ? FileLayout.HAS_POSITION : 0));
    if (opcode.operand() == Operand.INTEGER) {
      out.putSigned(operand);
    } else if (opcode.operand() == Operand.TARGET) {
      out.putSigned((long) operand - at);
    } else if (opcode.operand() != Operand.NONE) {
      out.putUnsigned(operand);
    }
    if (opcode.list() != Operand.NONE) {
      out.putUnsigned(code.lists()[at].length);
      for (int item : code.lists()[at]) {
        out.putUnsigned(item);
      }
    }
    if (hasPosition) {
      position(code.lines()[at], code.columns()[at]);
    }
  }

  /** A position is written relative to the last one, so that most take only one byte. */
  private void position(int newLine, int newColumn) {
    if (newLine == line) {
      out.putUnsigned(FileLayout.zigzag((long) newColumn - column) << 1);
    } else {
      out.putUnsigned((long) newColumn << 1 | 1);
      out.putSigned((long) newLine - line);
    }
    line = newLine;
    column = newColumn;
  }
}
