package dev.pbc.compiler.emit;

import static dev.pbc.compiler.emit.Trees.add;
import static dev.pbc.compiler.emit.Trees.assertCode;
import static dev.pbc.compiler.emit.Trees.compile;
import static dev.pbc.compiler.emit.Trees.function;
import static dev.pbc.compiler.emit.Trees.global;
import static dev.pbc.compiler.emit.Trees.listing;
import static dev.pbc.compiler.emit.Trees.load;
import static dev.pbc.compiler.emit.Trees.loop;
import static dev.pbc.compiler.emit.Trees.number;
import static dev.pbc.compiler.emit.Trees.scope;
import static dev.pbc.compiler.emit.Trees.set;
import static dev.pbc.compiler.emit.Trees.when;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Program;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Test;

/** What the resolver decides, as it shows in the code. */
class VariablesTest {
  private final Variable x = Variable.local("x");
  private final Variable y = Variable.local("y");

  private Node captureX() {
    return set("f", function(load(x)));
  }

  private static boolean isUpvalue(Node... statements) {
    return compile(statements).functions().get(0).locals().get(0).upvalue();
  }

  private static int resets(Node... statements) {
    Opcode[] opcodes = compile(statements).functions().get(0).code().opcodes();
    return Collections.frequency(Arrays.asList(opcodes), Opcode.RESET);
  }

  @Test
  void aVariableThatCannotChangeAfterItsCaptureIsCopied() {
    assertFalse(isUpvalue(scope(x, set(x, 1), set(x, 2), captureX())));
    assertFalse(isUpvalue(scope(x, loop(set(x, 1)), loop(captureX()))));
    assertFalse(isUpvalue(loop(scope(x, set(x, 1), captureX()))));
  }

  @Test
  void aVariableThatMayChangeAfterItsCaptureIsAnUpvalue() {
    assertTrue(isUpvalue(scope(x, captureX(), set(x, 1))));
    assertTrue(isUpvalue(scope(x, captureX(), new Node.Reset(x))));
    assertTrue(isUpvalue(scope(x, new Node.Store(x, function(load(x))))));
    assertTrue(isUpvalue(scope(x, set("f", function(set(x, 1))))));
    assertTrue(isUpvalue(scope(x, loop(loop(set(x, 1)), loop(captureX())))));
    assertTrue(isUpvalue(scope(x, new Node.ForEach(global("a"), x, null, captureX(), 0))));
  }

  @Test
  void capturesPassThroughTheFunctionsBetween() {
    Program program = compile(scope(x, scope(y, function(function(add(load(y), load(x)))))));
    assertEquals("0 CLOSURE 1 (anonymous) [local 1 y, local 0 x]\n1 RETURN\n", listing(program, 0));
    assertEquals(
        "0 CLOSURE 2 (anonymous) [capture 0 y, capture 1 x]\n1 RETURN\n", listing(program, 1));
  }

  @Test
  void aScopeResetsOnlyWhatAnEarlierRoundCouldShow() {
    assertEquals(0, resets(scope(x, load(x))));
    assertEquals(0, resets(loop(scope(x, set(x, 1), when(global("c"), load(x))))));
    assertEquals(1, resets(loop(scope(x, when(global("c"), set(x, 1)), load(x)))));
    assertEquals(1, resets(loop(scope(x, new Node.IsSet(x), set(x, 1)))));
    assertEquals(1, resets(loop(scope(x, set(x, 1), captureX(), set(x, 2)))));
  }

  @Test
  void aLetResetsOnlyAnUpvalueInALoop() {
    Node changing = Nodes.block(captureX(), set(x, 2));
    assertEquals(0, resets(new Node.Let(x, number(1), changing)));
    assertEquals(0, resets(loop(new Node.Let(x, number(1), captureX()))));
    assertEquals(1, resets(loop(new Node.Let(x, number(1), changing))));
  }

  @Test
  void temporariesShareSlotsAndNamedVariablesDoNot() {
    assertCode(
        """
        0 LOAD a
        1 STORE local 2
        2 INTEGER 1
        3 STORE local 0 x
        4 INTEGER 2
        5 STORE local 1 y
        6 LOAD b
        7 STORE local 2
        8 LOAD local 2
        9 RETURN
        """,
        Nodes.once(global("a"), 0, value -> value),
        scope(x, set(x, 1)),
        scope(y, set(y, 2)),
        Nodes.once(global("b"), 0, value -> value));
  }

  @Test
  void aliasesAreFollowed() {
    Variable ofLocal = Variable.local("early");
    Variable ofGlobal = Variable.local("late");
    ofLocal.redirectTo(x);
    ofGlobal.redirectTo(Variable.global("g"));
    assertCode(
        "0 LOAD g\n1 STORE local 0 x\n2 NIL\n3 RETURN\n",
        scope(x, new Node.Store(ofLocal, load(ofGlobal)), Node.NIL));
  }

  @Test
  void aTreeThatMisusesAVariableIsRefused() {
    assertThrows(IllegalStateException.class, () -> compile(load(x)));
    assertThrows(IllegalStateException.class, () -> compile(scope(x), load(x)));
    assertThrows(IllegalStateException.class, () -> compile(scope(x), scope(x)));
    assertThrows(IllegalStateException.class, () -> compile(scope(x, function(new Node.Reset(x)))));
  }
}
