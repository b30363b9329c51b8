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
import dev.pbc.runtime.bytecode.Quoting;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.meter.Meter;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Shows a verified program as text for people. */
public final class Disassembler {
  private static final int OPCODE_WIDTH = 15;

  private final Program program;
  private final StringBuilder out = new StringBuilder();

  private Disassembler(Program program) {
    this.program = program;
  }

  /** The whole listing: constants, globals, classes and functions. */
  public static String program(Program program) {
    Disassembler listing = new Disassembler(program);
    listing.listProgram(null);
    return listing.out.toString();
  }

  /** The same listing, with other text in place of each function's code. */
  public static String program(Program program, IntFunction<String> codeOfFunction) {
    Disassembler listing = new Disassembler(program);
    listing.listProgram(codeOfFunction);
    return listing.out.toString();
  }

  /** One instruction, without its index, position or line ending. */
  public static String instruction(Program program, FunctionDefinition function, int index) {
    Disassembler listing = new Disassembler(program);
    listing.listInstruction(function, index);
    return listing.out.toString();
  }

  private void listProgram(@Nullable IntFunction<String> codeOfFunction) {
    out.append("source    ").append(Quoting.escape(program.sourceName())).append('\n');
    out.append("language  ").append(Quoting.name(program.language())).append('\n');
    if (program.numbers() == NumberMode.DECIMAL) {
      out.append("numbers   decimal\n");
    }
    for (int i = 0; i < program.constants().size(); i++) {
      tableRow("constants", i, literal(program.constants().get(i), Quoting::quote));
    }
    for (int i = 0; i < program.globals().size(); i++) {
      tableRow("globals", i, Quoting.name(program.globals().get(i)));
    }
    for (ClassDefinition definition : program.classes()) {
      listClass(definition);
    }
    for (int i = 0; i < program.functions().size(); i++) {
      listHeading(i);
      if (codeOfFunction == null) {
        listCode(program.functions().get(i));
        listHandlers(program.functions().get(i));
      } else {
        out.append(codeOfFunction.apply(i));
      }
    }
  }

  private void tableRow(String heading, int index, String text) {
    if (index == 0) {
      out.append('\n').append(heading).append('\n');
    }
    out.append(alignRight(Integer.toString(index), 5)).append("  ").append(text).append('\n');
  }

  private void listClass(ClassDefinition definition) {
    out.append("\nclass ").append(Quoting.name(definition.name()));
    if (definition.parent() != null) {
      out.append(" extends ").append(Quoting.name(definition.parent()));
    }
    out.append('\n');
    for (ClassDefinition.Field field : definition.fields()) {
      member(field.visibility(), " field ", field.name()).append('\n');
    }
    for (ClassDefinition.Method method : definition.methods()) {
      member(method.visibility(), " method ", method.name());
      out.append(": function ").append(method.functionIndex()).append('\n');
    }
  }

  private StringBuilder member(Visibility visibility, String kind, String name) {
    String word = visibility.name().toLowerCase(Locale.ROOT);
    return out.append("  ").append(word).append(kind).append(Quoting.name(name));
  }

  private void listHeading(int index) {
    FunctionDefinition function = program.functions().get(index);
    out.append("\nfunction ").append(index).append(' ').append(functionName(index));
    if (function.ownerClass() != FunctionDefinition.NO_CLASS) {
      String owner = program.classes().get(function.ownerClass()).name();
      out.append(" in class ").append(Quoting.name(owner));
    }
    out.append("\n  parameters ").append(function.parameterCount());
    out.append(" (").append(function.requiredCount()).append(" required");
    out.append(function.rejectsExtra() ? ", no extra)" : ")");
    out.append(", stack ").append(function.maxStack()).append('\n');
    listSlots("locals", function.locals());
    listSlots("captures", function.captures());
  }

  private void listHandlers(FunctionDefinition function) {
    for (Handler handler : function.handlers()) {
      out.append("  handler for ").append(handler.start()).append("..").append(handler.end() - 1);
      out.append(" -> ").append(handler.target());
      out.append(", stack ").append(handler.stackDepth()).append('\n');
    }
  }

  private void listSlots(String heading, List<Slot> slots) {
    if (slots.isEmpty()) {
      return;
    }
    out.append("  ").append(heading);
    for (int i = 0; i < slots.size(); i++) {
      out.append(i == 0 ? " " : ", ").append(slotName(slots, i));
      out.append(slots.get(i).upvalue() ? " [cell]" : "");
    }
    out.append('\n');
  }

  /**
   * One line of code: the source position, a mark if something jumps there, the index and the text.
   *
   * @param origin the bytecode instruction whose source position is shown
   */
  public static String row(Code code, int origin, int index, boolean isTarget, String text) {
    int line = code.lines()[origin];
    return alignRight(line == 0 ? "" : line + ":" + code.columns()[origin], 9)
        + alignRight(isTarget ? " > " + index : " " + index, 8)
        + "  "
        + text
        + "\n";
  }

  private void listCode(FunctionDefinition function) {
    Code code = function.code();
    BitSet targets = function.jumpTargets();
    for (int at = 0; at < code.length(); at++) {
      out.append(row(code, at, at, targets.get(at), instruction(program, function, at)));
    }
  }

  private void listInstruction(FunctionDefinition function, int at) {
    Code code = function.code();
    Opcode opcode = code.opcodes()[at];
    out.append(opcode.name());
    String gap = " ".repeat(Math.max(1, OPCODE_WIDTH - opcode.name().length()));
    if (opcode.operand() != Operand.NONE) {
      out.append(gap).append(operand(function, opcode.operand(), code.operands()[at]));
      gap = " ";
    }
    int[] list = code.lists()[at];
    for (int i = 0; i < list.length; i++) {
      out.append(i == 0 ? gap + "[" : ", ").append(operand(function, opcode.list(), list[i]));
    }
    out.append(list.length > 0 ? "]" : "");
  }

  private String operand(FunctionDefinition function, Operand kind, int value) {
    return switch (kind) {
      case NONE, INTEGER, COUNT -> Integer.toString(value);
      case CONSTANT, KEY -> literal(program.constants().get(value));
      case NAME -> Quoting.name((String) program.constants().get(value));
      case VARIABLE -> variable(function, value);
      case FUNCTION -> value + " " + functionName(value);
      case TARGET -> "-> " + value;
    };
  }

  private String variable(FunctionDefinition function, int operand) {
    int index = VariableSpace.index(operand);
    return switch (VariableSpace.of(operand)) {
      case LOCAL -> "local " + slotName(function.locals(), index);
      case CAPTURE -> "capture " + slotName(function.captures(), index);
      case GLOBAL -> "global " + index + " " + Quoting.name(program.globals().get(index));
    };
  }

  private static String slotName(List<Slot> slots, int index) {
    String name = slots.get(index).name();
    return name.isEmpty() ? Integer.toString(index) : index + " " + Quoting.name(name);
  }

  private String functionName(int index) {
    String name = program.functions().get(index).name();
    return index == 0 ? "(top level)" : name.isEmpty() ? "(anonymous)" : Quoting.name(name);
  }

  /** A constant of a program as a listing shows it in an instruction. */
  public static String literal(Object constant) {
    return literal(constant, Quoting::brief);
  }

  private static String literal(Object constant, Function<String, String> quoting) {
    if (constant instanceof String string) {
      return quoting.apply(string);
    } else if (constant instanceof Double number) {
      // Double.toString gives other digits on other versions of Java.
      String digits = NumberText.shortestC(Meter.unlimited(), number);
      return Double.isFinite(number) && !digits.contains(".") && !digits.contains("e")
          ? digits + ".0"
          : digits;
    } else if (constant instanceof BigDecimal decimal) {
      return "decimal " + decimal;
    } else if (constant instanceof Program.Pattern pattern) {
      return "regex " + quoting.apply(pattern.text());
    }
    return constant.toString();
  }

  private static String alignRight(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }
}
