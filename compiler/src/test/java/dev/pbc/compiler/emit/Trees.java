package dev.pbc.compiler.emit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.compiler.core.Label;
import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.bytecode.format.Disassembler;
import dev.pbc.runtime.bytecode.verify.Verifier;
import dev.pbc.runtime.source.Source;
import java.util.List;

/** Builds core trees, and shows what they compile to. */
final class Trees {
  static final Source SOURCE = new Source("test", "0123456789\n0123456789");

  private Trees() {}

  /** Compiles and verifies. */
  static Program compile(Unit unit) {
    Program program = ScriptCompiler.compile((source, interactive) -> unit, "primi", SOURCE, false);
    Verifier.verify(program);
    return program;
  }

  static Program compile(Node... statements) {
    return compile(Unit.of(List.of(), Nodes.block(statements)));
  }

  /** Checks the instructions and handlers of the top level. */
  static void assertCode(String expected, Node... statements) {
    assertEquals(expected, listing(compile(statements), 0));
  }

  static String listing(Program program, int functionIndex) {
    FunctionDefinition function = program.functions().get(functionIndex);
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < function.code().length(); at++) {
      String instruction = Disassembler.instruction(program, function, at);
      text.append(at).append(' ');
      text.append(instruction.replaceAll(" +", " ").replaceAll("global \\d+ ", "")).append('\n');
    }
    for (FunctionDefinition.Handler handler : function.handlers()) {
      text.append("handler ").append(handler.start()).append("..").append(handler.end() - 1);
      text.append(" -> ").append(handler.target());
      text.append(" depth ").append(handler.stackDepth()).append('\n');
    }
    return text.toString();
  }

  static Node number(long value) {
    return new Node.Constant(value);
  }

  static Node global(String name) {
    return load(Variable.global(name));
  }

  static Node load(Variable variable) {
    return new Node.Load(variable, 0);
  }

  static Node set(String global, Node value) {
    return new Node.Store(Variable.global(global), value);
  }

  static Node set(Variable variable, long value) {
    return new Node.Store(variable, number(value));
  }

  static Node add(Node left, Node right) {
    return new Node.Binary(BinaryOperator.ADD, left, right, 0);
  }

  static Node less(Node left, Node right) {
    return new Node.Binary(BinaryOperator.LESS, left, right, 0);
  }

  static Node not(Node operand) {
    return new Node.Unary(UnaryOperator.NOT, operand, 0);
  }

  static Node when(Node condition, Node then) {
    return Nodes.choose(condition, then, Node.NIL, 0);
  }

  static Node call(Node callee, Node... arguments) {
    return Nodes.call(callee, List.of(arguments), 0);
  }

  static Node scope(Variable variable, Node... body) {
    return new Node.Scope(List.of(variable), Nodes.block(body));
  }

  static Node.Function function(Node body, Variable... parameters) {
    return new Node.Function("", List.of(parameters), parameters.length, false, List.of(), body, 0);
  }

  /** A loop that ends when the global {@code more} is false. */
  static Node loop(Node... body) {
    return Nodes.whileLoop(global("more"), Nodes.block(body), new Label(), new Label(), 0);
  }
}
