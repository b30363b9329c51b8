package dev.pbc.vm.register;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.Quoting;
import dev.pbc.runtime.bytecode.format.Disassembler;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Prototype;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Shows register code as text for people. Slots are written {@code r0}, {@code r1} and so on. */
public final class RegisterListing {
  private RegisterListing() {}

  /** Lists a program as the disassembler does, with register code in place of the bytecode. */
  public static String program(LoadedProgram program) {
    return Disassembler.program(program.bytecode(), index -> function(program.prototype(index)));
  }

  private static String function(Prototype function) {
    RegisterCode code = RegisterFunction.of(function).code();
    BitSet targets = new BitSet();
    for (Instruction instruction : code.instructions()) {
      successors(instruction).values().forEach(successor -> targets.set(successor.index));
    }
    StringBuilder text = new StringBuilder(registers(function, code));
    for (Instruction it : code.instructions()) {
      Code bytecode = function.definition.code();
      boolean isTarget = targets.get(it.index);
      text.append(Disassembler.row(bytecode, it.origin, it.index, isTarget, instruction(it)));
    }
    return text.toString();
  }

  /** The line that says which variable each register is. */
  private static String registers(Prototype function, RegisterCode code) {
    StringJoiner line = new StringJoiner(", ", "  registers ", "\n").setEmptyValue("");
    for (int slot = 0; slot < code.stackBase(); slot++) {
      String name =
          slot < code.localBase()
              ? function.program.globals().name(slot)
              : function.definition.locals().get(slot - code.localBase()).name();
      line.add("r" + slot + (name.isEmpty() ? "" : " " + Quoting.name(name)));
    }
    if (code.frameSize() > code.stackBase()) {
      line.add("stack from r" + code.stackBase());
    }
    return line.toString();
  }

  /** One instruction, without its index or position. */
  public static String instruction(Instruction instruction) {
    StringJoiner line = new StringJoiner(" ");
    if (instruction.target != Instruction.NO_SLOT) {
      String receiver = instruction.opcode.keepsReceiver() ? ", r" + (instruction.target + 1) : "";
      line.add("r" + instruction.target + receiver + " =");
    }
    line.add(name(instruction));
    for (Location location : instruction.locations()) {
      line.add(location(location));
    }
    for (int operand = 0; operand < instruction.slots.length; operand++) {
      Object constant = instruction.constants[operand];
      line.add(constant == null ? "r" + instruction.slots[operand] : constant(constant));
    }
    successors(instruction).forEach((word, successor) -> line.add(word + " " + successor.index));
    return line.toString();
  }

  /** The opcode, and what the instruction's subclass adds to it. */
  private static String name(Instruction instruction) {
    String opcode = instruction.opcode.name();
    if (instruction instanceof Instruction.Binary binary) {
      return (binary.opcode == RegisterOpcode.TEST ? "TEST " : "") + binary.operator;
    } else if (instruction instanceof Instruction.Unary unary) {
      return unary.operator.name();
    } else if (instruction instanceof Instruction.Index index) {
      String plain = opcode.replace("GET", index.access.plain().name());
      return index.access.refusesText() ? plain.replace("INDEX", "ENTRY") : plain;
    } else if (instruction instanceof Instruction.OnMember member) {
      return opcode.replace("GET", member.cache.access.name())
          + " "
          + Quoting.name(member.cache.javaName);
    } else if (instruction instanceof Instruction.OnClass onClass) {
      return opcode + " " + Quoting.name(onClass.type.name());
    } else if (instruction instanceof Instruction.Undefined undefined) {
      return opcode + " " + Quoting.name(undefined.name);
    } else if (instruction instanceof Instruction.MakeClosure closure) {
      return opcode + " " + closure.function.index;
    } else if (instruction instanceof Instruction.NamedCall call) {
      return opcode + " " + Stream.of(call.names).map(Quoting::name).toList();
    } else if (instruction instanceof Instruction.MakeRecord record) {
      return opcode + " " + record.keys.toList().stream().map(RegisterListing::constant).toList();
    }
    return opcode;
  }

  private static String location(Location location) {
    String where =
        switch (location.where()) {
          case SLOT -> "r" + location.index();
          case UPVALUE -> "upvalue r" + location.index();
          case CAPTURE -> "capture " + location.index();
          case CAPTURED_UPVALUE -> "upvalue capture " + location.index();
          case GLOBAL -> "global " + location.index();
        };
    return "["
        + where
        + (location.name().isEmpty() ? "" : " " + Quoting.name(location.name()))
        + "]";
  }

  private static String constant(Object value) {
    if (value instanceof Str text) {
      return Disassembler.literal(text.toString());
    } else if (value instanceof Regex regex) {
      return Disassembler.literal(new Program.Pattern(regex.pattern().toString()));
    } else if (value instanceof NativeFunction builtin) {
      return "<" + builtin.name() + ">";
    } else if (value instanceof Enum<?> marker) {
      return marker.name().toLowerCase(Locale.ROOT);
    }
    return Disassembler.literal(value);
  }

  /** Where control can go other than to the next instruction in the listing. */
  private static Map<String, Instruction> successors(Instruction instruction) {
    Map<String, Instruction> successors = new LinkedHashMap<>();
    if (instruction.continues() && instruction.next.index != instruction.index + 1) {
      successors.put("then", instruction.next);
    }
    if (instruction.branches()) {
      successors.put("else", instruction.jump);
    }
    if (instruction.handler != null) {
      successors.put("catch", instruction.handler);
    }
    return successors;
  }
}
