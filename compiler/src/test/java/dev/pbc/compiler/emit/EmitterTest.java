package dev.pbc.compiler.emit;

import static dev.pbc.compiler.emit.Trees.add;
import static dev.pbc.compiler.emit.Trees.assertCode;
import static dev.pbc.compiler.emit.Trees.call;
import static dev.pbc.compiler.emit.Trees.compile;
import static dev.pbc.compiler.emit.Trees.function;
import static dev.pbc.compiler.emit.Trees.global;
import static dev.pbc.compiler.emit.Trees.less;
import static dev.pbc.compiler.emit.Trees.listing;
import static dev.pbc.compiler.emit.Trees.load;
import static dev.pbc.compiler.emit.Trees.not;
import static dev.pbc.compiler.emit.Trees.number;
import static dev.pbc.compiler.emit.Trees.set;
import static dev.pbc.compiler.emit.Trees.when;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.compiler.core.Label;
import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.Visibility;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EmitterTest {
  private final Label label = new Label();
  private final Variable error = Variable.local("e");

  @Test
  void aStoreKeepsItsValueOnlyIfThatIsUsed() {
    assertCode(
        """
        0 INTEGER 1
        1 STORE a
        2 INTEGER 2
        3 DUP
        4 STORE b
        5 RETURN
        """,
        set("a", number(1)),
        number(7),
        set("b", number(2)));
  }

  @Test
  void conditionsBecomeJumpsAndEachArmReturns() {
    Node either = new Node.Or(global("b"), not(less(global("c"), number(1))), 0);
    assertCode(
        """
        0 LOAD a
        1 JUMP_IF_FALSE -> 10
        2 LOAD b
        3 JUMP_IF_TRUE -> 8
        4 LOAD c
        5 INTEGER 1
        6 LESS
        7 JUMP_IF_TRUE -> 10
        8 INTEGER 1
        9 RETURN
        10 NIL
        11 RETURN
        """,
        when(new Node.And(global("a"), either, 0), number(1)));
  }

  @Test
  void notOfAnyValueStaysAnInstruction() {
    assertCode(
        "0 LOAD a\n1 NOT\n2 JUMP_IF_FALSE -> 5\n3 INTEGER 1\n4 RETURN\n5 NIL\n6 RETURN\n",
        when(not(global("a")), number(1)));
  }

  @Test
  void aLoopHasOneJumpForEachWayOut() {
    Node body = Nodes.block(when(global("b"), new Node.Exit(label, Node.NIL)), set("c", number(1)));
    assertCode(
        """
        0 LOAD a
        1 JUMP_IF_FALSE -> 7
        2 LOAD b
        3 JUMP_IF_TRUE -> 7
        4 INTEGER 1
        5 STORE c
        6 JUMP -> 0
        7 NIL
        8 RETURN
        """,
        Nodes.whileLoop(global("a"), body, label, new Label(), 0));
  }

  @Test
  void forEachKeepsItsCursorInATemporary() {
    assertCode(
        """
        0 LOAD a
        1 ITERATE
        2 STORE local 0
        3 LOAD local 0
        4 NEXT -> 10
        5 STORE v
        6 LOAD local 0
        7 CURSOR_KEY
        8 STORE k
        9 JUMP -> 3
        10 NIL
        11 RETURN
        """,
        new Node.ForEach(global("a"), Variable.global("v"), Variable.global("k"), Node.NIL, 0));
  }

  @Test
  void unreachableCodeIsLeftOut() {
    Program program =
        compile(
            when(Node.FALSE, set("f", function(Node.NIL))),
            new Node.Try(new Node.Return(number(1)), error, global("handler")),
            global("after"));
    assertEquals("0 INTEGER 1\n1 RETURN\n", listing(program, 0));
    assertEquals(1, program.functions().size());
  }

  @Test
  void anExitFromMidExpressionPopsWhatItAbandonsOutsideTheHandler() {
    Node attempt = new Node.Try(new Node.Return(global("b")), error, number(2));
    assertCode(
        """
        0 LOAD a
        1 LOAD b
        2 STORE local 1
        3 POP
        4 LOAD local 1
        5 RETURN
        6 STORE local 0 e
        7 INTEGER 2
        8 ADD
        9 RETURN
        handler 1..2 -> 6 depth 1
        """,
        add(global("a"), attempt));
  }

  @Test
  void aFinalizerExistsOnce() {
    Node body = when(global("a"), new Node.Return(number(1)));
    assertCode(
        """
        0 LOAD a
        1 JUMP_IF_FALSE -> 7
        2 INTEGER 1
        3 STORE local 1
        4 INTEGER 0
        5 STORE local 0
        6 JUMP -> 13
        7 INTEGER 1
        8 STORE local 0
        9 JUMP -> 13
        10 STORE local 1
        11 INTEGER -1
        12 STORE local 0
        13 LOAD cleanup
        14 POP
        15 LOAD local 0
        16 INTEGER -1
        17 EQUAL
        18 JUMP_IF_FALSE -> 21
        19 LOAD local 1
        20 RETHROW
        21 LOAD local 0
        22 INTEGER 0
        23 EQUAL
        24 JUMP_IF_FALSE -> 27
        25 LOAD local 1
        26 RETURN
        27 NIL
        28 RETURN
        handler 0..9 -> 10 depth 0
        """,
        new Node.Finally(body, global("cleanup")),
        Node.NIL);
  }

  @Test
  void aTailCallUnderAHandlerIsAPlainCall() {
    Node apply = new Node.Binary(BinaryOperator.APPLY, global("g"), load(error), 0);
    assertCode(
        """
        0 LOAD f
        1 CALL 0
        2 RETURN
        3 STORE local 0 e
        4 LOAD g
        5 LOAD local 0 e
        6 TAIL_APPLY
        handler 0..2 -> 3 depth 0
        """,
        new Node.Try(new Node.TailCall(call(global("f"))), error, new Node.TailCall(apply)));
  }

  @Test
  void aSelectorAddsItsReceiverToTheArguments() {
    List<Variable> candidates = List.of(Variable.global("f"), Variable.global("g"));
    Node receiver = call(new Node.ByType(global("a"), candidates, 0));
    assertCode(
        """
        0 LOAD a
        1 SELECT_BY_TYPE [f, g]
        2 CALL 1
        3 GET_METHOD m
        4 INTEGER 1
        5 CALL_NAMED 2 [n]
        6 RETURN
        """,
        new Node.Call(
            new Node.Method(receiver, "m", false, 0), List.of(number(1)), List.of("n"), 0));
  }

  @Test
  void operationsTakeTheirCountsAndKeys() {
    Node array = Nodes.operation(Opcode.MAKE_ARRAY, 0, number(1), number(2));
    Node table = new Node.Table(List.of("k", 5L), List.of(array, Node.TRUE), 0);
    assertCode(
        """
        0 LOAD o
        1 INTEGER 1
        2 INTEGER 2
        3 MAKE_ARRAY 2
        4 TRUE
        5 MAKE_RECORD ["k", 5]
        6 SET_FIELD f
        7 NIL
        8 RETURN
        """,
        new Node.Member(Opcode.SET_FIELD, "f", List.of(global("o"), table), 0));
  }

  @Test
  void constantsAreKeptOnceAndApartByType() {
    List<Object> distinct = List.of(0.0, -0.0, Double.NaN, 1L << 31, "a", new Program.Pattern("a"));
    List<Node> items = new ArrayList<>(List.of(number(0), number(Integer.MIN_VALUE)));
    distinct.forEach(value -> items.add(new Node.Constant(value)));
    distinct.forEach(value -> items.add(new Node.Constant(value)));
    assertEquals(distinct, compile(new Node.Operation(Opcode.MAKE_ARRAY, items, 0)).constants());
  }

  @Test
  void aBackwardJumpHasThePositionOfItsLoop() {
    Code code = compile(new Node.Loop(Node.NIL, 14)).functions().get(0).code();
    assertEquals(List.of(1, 2, 4), List.of(code.length(), code.lines()[0], code.columns()[0]));
  }

  @Test
  void methodsAndTheFunctionsInThemBelongToTheirClass() {
    Node.Function method = function(function(Node.NIL), Variable.local("this"));
    Unit.MethodDeclaration m = new Unit.MethodDeclaration("m", Visibility.PRIVATE, method);
    List<Unit.ClassDeclaration> classes =
        List.of(
            new Unit.ClassDeclaration("A", null, List.of(), List.of()),
            new Unit.ClassDeclaration("B", "A", List.of(), List.of(m)));
    Program program = compile(new Unit(function(function(Node.NIL)), classes));
    assertEquals(
        List.of(-1, -1, 1, 1),
        program.functions().stream().map(FunctionDefinition::ownerClass).toList());
    assertEquals(2, program.classes().get(1).methods().get(0).functionIndex());
  }
}
