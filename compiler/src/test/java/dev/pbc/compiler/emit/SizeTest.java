package dev.pbc.compiler.emit;

import static dev.pbc.compiler.emit.Trees.add;
import static dev.pbc.compiler.emit.Trees.compile;
import static dev.pbc.compiler.emit.Trees.function;
import static dev.pbc.compiler.emit.Trees.global;
import static dev.pbc.compiler.emit.Trees.load;
import static dev.pbc.compiler.emit.Trees.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.core.Variable;
import dev.pbc.compiler.resolve.Resolver;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import dev.pbc.runtime.bytecode.verify.ClassLimits;
import dev.pbc.runtime.source.CompileError;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Vast trees compile, up to the named limits. */
class SizeTest {
  private static Node sum(int depth) {
    Node sum = number(1);
    for (int level = 1; level < depth; level++) {
      sum = add(sum, number(1));
    }
    return sum;
  }

  private static void assertRefused(String expected, Unit unit) {
    CompileError error = assertThrows(CompileError.class, () -> compile(unit));
    assertTrue(error.first().message().contains(expected), error.getMessage());
  }

  @Test
  void treeDepth() {
    Program program = compile(Unit.of(List.of(), sum(Resolver.MAX_DEPTH)));
    assertEquals(2 * Resolver.MAX_DEPTH, program.functions().get(0).code().length());
    assertRefused("too complex", Unit.of(List.of(), sum(Resolver.MAX_DEPTH + 1)));
  }

  @Test
  void theStackHoldsTheDeepestTreeOfTheCostliestNodes() {
    Node calls = global("f");
    for (int level = 1; level < Resolver.MAX_DEPTH; level++) {
      calls = new Node.Member(Opcode.GET_FIELD, "f", List.of(calls), 0);
    }
    Program program = compile(Unit.of(List.of(), calls));
    assertEquals(Resolver.MAX_DEPTH + 1, program.functions().get(0).code().length());
  }

  @Test
  void captures() {
    List<Variable> variables = new ArrayList<>();
    List<Node> loads = new ArrayList<>();
    for (int i = 0; i <= Resolver.MAX_CAPTURES / 1000; i++) {
      variables.add(Variable.local("v" + i));
      loads.add(load(variables.get(i)));
    }
    Node nested = new Node.Block(loads);
    for (int level = 0; level < 1000; level++) {
      nested = function(nested);
    }
    assertRefused("too many outer variables", Unit.of(variables, nested));
  }

  @Test
  void inheritanceDepth() {
    List<Unit.ClassDeclaration> classes = new ArrayList<>();
    for (int i = 1; i <= ClassLimits.MAX_INHERITANCE_DEPTH; i++) {
      classes.add(new Unit.ClassDeclaration("C" + i, "C" + (i - 1), List.of(), List.of()));
    }
    assertEquals(classes.size(), compile(new Unit(function(Node.NIL), classes)).classes().size());
    classes.add(new Unit.ClassDeclaration("Last", "C" + classes.size(), List.of(), List.of()));
    assertRefused("inherits too deeply", new Unit(function(Node.NIL), classes));
  }

  @Test
  void keysWithOneHashCode() {
    List<Object> keys = new ArrayList<>();
    for (int bits = 0; bits < 100_000; bits++) {
      String binary = Integer.toBinaryString(bits | 1 << 17).substring(1);
      keys.add(binary.replace("0", "Aa").replace("1", "BB"));
    }
    Program program = compile(new Node.Table(keys, Collections.nCopies(keys.size(), Node.NIL), 0));
    assertEquals(keys, ProgramReader.read(ProgramWriter.write(program)).constants());
  }
}
