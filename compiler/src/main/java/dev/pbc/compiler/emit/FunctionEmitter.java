package dev.pbc.compiler.emit;

import static dev.pbc.compiler.emit.CodeBuilder.NOWHERE;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Variable;
import dev.pbc.compiler.resolve.Binding;
import dev.pbc.compiler.resolve.FunctionVariables;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.value.Nil;
import java.util.List;

/** Emits one function. */
final class FunctionEmitter {
  private final Emitter program;
  private final Node.Function function;
  private final int ownerClass;
  private final FunctionVariables layout;
  private final CodeBuilder code;
  private final VariableOperands variables;
  private final ExitEmitter exits;
  private final ControlEmitter control;

  FunctionEmitter(Emitter program, Node.Function function, int ownerClass) {
    this.program = program;
    this.function = function;
    this.ownerClass = ownerClass;
    this.layout = program.resolution.layout(function);
    this.code = new CodeBuilder(program);
    this.variables = new VariableOperands(program, layout);
    this.exits = new ExitEmitter(code, variables);
    this.control = new ControlEmitter(this, code, variables, exits);
  }

  FunctionDefinition emitFunction() {
    emit(function.body(), Use.RESULT);
    return new FunctionDefinition(
        function.name(),
        function.parameters().size(),
        function.requiredCount(),
        function.rejectsExtra(),
        ownerClass,
        variables.locals(),
        layout.captures(),
        code.maxDepth(),
        code.build(program.source),
        code.handlers());
  }

  void emit(Node node, Use use) {
    if (!code.isReachable()) {
      return;
    }
    if (node instanceof Node.Load load) {
      load(load, use);
    } else if (node instanceof Node.Constant constant) {
      constant(constant.value(), use);
    } else if (node instanceof Node.Binary binary) {
      emit(binary.left(), Use.VALUE);
      emit(binary.right(), Use.VALUE);
      finish(binary.operator().opcode(), 0, Code.NO_LIST, binary.at(), use);
    } else if (node instanceof Node.Store store) {
      store(store, use);
    } else if (node instanceof Node.Block block) {
      block(block.nodes(), use);
    } else if (node instanceof Node.Call call) {
      call(call, use);
    } else if (node instanceof Node.Operation operation) {
      operation(operation, use);
    } else {
      emitControl(node, use);
    }
  }

  private void emitControl(Node node, Use use) {
    if (node instanceof Node.If choice) {
      control.choice(choice, use);
    } else if (node instanceof Node.And and) {
      control.logic(and.left(), and.right(), false, and.at(), use);
    } else if (node instanceof Node.Or or) {
      control.logic(or.left(), or.right(), true, or.at(), use);
    } else if (node instanceof Node.Labeled labeled) {
      control.labeled(labeled, use);
    } else if (node instanceof Node.Exit exit) {
      control.exit(exit);
    } else if (node instanceof Node.Return result) {
      emit(result.value(), Use.RESULT);
    } else if (node instanceof Node.Loop loop) {
      control.loop(loop);
    } else if (node instanceof Node.ForEach each) {
      control.forEach(each, use);
    } else if (node instanceof Node.Try attempt) {
      control.attempt(attempt, use);
    } else if (node instanceof Node.Finally guarded) {
      control.guarded(guarded, use, program.latestPosition());
    } else {
      emitOther(node, use);
    }
  }

  private void emitOther(Node node, Use use) {
    if (node instanceof Node.Let let) {
      emit(let.value(), Use.VALUE);
      bind(let.variable(), let.body(), use);
    } else if (node instanceof Node.Scope scope) {
      scope(scope, use);
    } else if (node instanceof Node.Builtin builtin) {
      finishNamed(Opcode.BUILTIN, builtin.name(), builtin.at(), use);
    } else if (node instanceof Node.Function nested) {
      closure(nested, use);
    } else if (node instanceof Node.IsSet test) {
      finish(Opcode.IS_SET, variables.operand(test.variable()), Code.NO_LIST, NOWHERE, use);
    } else if (node instanceof Node.Reset reset) {
      finish(Opcode.RESET, variables.operand(reset.variable()), Code.NO_LIST, NOWHERE, use);
    } else if (node instanceof Node.Unary unary) {
      unary(unary, use);
    } else if (node instanceof Node.Member member) {
      operands(member.opcode(), 0, member.operands());
      finishNamed(member.opcode(), member.name(), member.at(), use);
    } else if (node instanceof Node.Table table) {
      values(table.values());
      finish(Opcode.MAKE_RECORD, 0, program.constants.indexesOf(table.keys()), table.at(), use);
    } else if (node instanceof Node.TailCall tail) {
      tailCall(tail.call());
    } else if (node instanceof Node.Rethrow rethrow) {
      emit(rethrow.error(), Use.VALUE);
      code.add(Opcode.RETHROW, 0, rethrow.at());
    } else {
      throw new IllegalStateException("a Selector is only valid as a callee");
    }
  }

  /** Does with the value on top of the stack what its {@link Use} asks for. */
  void deliver(Use use) {
    if (use == Use.EFFECT) {
      code.add(Opcode.POP);
    } else if (use == Use.RESULT) {
      exits.leave(exits.caller);
    } else if (use instanceof Use.Branch branch) {
      Opcode jump = branch.when() ? Opcode.JUMP_IF_TRUE : Opcode.JUMP_IF_FALSE;
      code.branch(jump, branch.target(), branch.at());
    }
  }

  /** Adds a node's last instruction and delivers its value, which is nil if it pushes nothing. */
  private void finish(Opcode opcode, int operand, int[] list, int at, Use use) {
    code.add(opcode, operand, list, at);
    if (opcode.pushes() == 0) {
      emit(Node.NIL, use);
    } else {
      deliver(use);
    }
  }

  private void finishNamed(Opcode opcode, String name, int at, Use use) {
    finish(opcode, program.constants.indexOf(name), Code.NO_LIST, at, use);
  }

  private void values(List<Node> nodes) {
    for (Node node : nodes) {
      emit(node, Use.VALUE);
    }
  }

  private void block(List<Node> nodes, Use use) {
    int last = nodes.size() - 1;
    for (int i = 0; i < last; i++) {
      emit(nodes.get(i), Use.EFFECT);
    }
    emit(last < 0 ? Node.NIL : nodes.get(last), use);
  }

  private void constant(Object value, Use use) {
    if (use == Use.EFFECT) {
      return;
    }
    if (value instanceof Boolean truth) {
      if (use instanceof Use.Branch branch) {
        if (truth == branch.when()) {
          code.jump(branch.target());
        }
        return;
      }
      code.add(truth ? Opcode.TRUE : Opcode.FALSE);
    } else if (value == Nil.NIL) {
      code.add(Opcode.NIL);
    } else if (value instanceof Long integer && integer == integer.intValue()) {
      code.add(Opcode.INTEGER, integer.intValue(), NOWHERE);
    } else {
      code.add(Opcode.CONSTANT, program.constants.indexOf(value), NOWHERE);
    }
    deliver(use);
  }

  // Variables

  private void load(Node.Load load, Use use) {
    boolean canFail = !variables.isTemporary(load.variable());
    if (canFail || use != Use.EFFECT) {
      code.add(Opcode.LOAD, variables.operand(load.variable()), canFail ? load.at() : NOWHERE);
      deliver(use);
    }
  }

  private void store(Node.Store store, Use use) {
    emit(store.value(), Use.VALUE);
    if (use != Use.EFFECT) {
      code.add(Opcode.DUP);
    }
    code.add(Opcode.STORE, variables.operand(store.variable()), NOWHERE);
    if (use != Use.EFFECT) {
      deliver(use);
    }
  }

  private void scope(Node.Scope scope, Use use) {
    for (Variable variable : scope.variables()) {
      refresh(variable);
    }
    emit(scope.body(), use);
  }

  /** Declares a variable with the value on top of the stack, for the length of a body. */
  void bind(Variable variable, Node body, Use use) {
    Binding binding = program.resolution.binding(variable);
    variables.open(binding);
    refresh(variable);
    code.add(Opcode.STORE, variables.operand(variable), NOWHERE);
    emit(body, use);
    variables.close(binding);
  }

  private void refresh(Variable variable) {
    if (program.resolution.binding(variable).needsReset()) {
      code.add(Opcode.RESET, variables.operand(variable), NOWHERE);
    }
  }

  // Operations

  private void unary(Node.Unary unary, Use use) {
    // Coverage says which way a condition went, so there a negation must not just swap the ways.
    if (unary.operator() == UnaryOperator.NOT
        && !program.source.marksStatements()
        && use instanceof Use.Branch branch
        && isBoolean(unary.operand())) {
      emit(unary.operand(), new Use.Branch(!branch.when(), branch.target(), unary.at()));
    } else {
      emit(unary.operand(), Use.VALUE);
      finish(unary.operator().opcode(), 0, Code.NO_LIST, unary.at(), use);
    }
  }

  /**
   * Whether a node surely gives a boolean. For any other value, a language's NOT need not be the
   * opposite of its truth.
   */
  private static boolean isBoolean(Node node) {
    if (node instanceof Node.Binary binary) {
      BinaryOperator operator = binary.operator();
      return operator.compareTo(BinaryOperator.EQUAL) >= 0
          && operator.compareTo(BinaryOperator.IDENTICAL) <= 0;
    }
    return node instanceof Node.And
        || node instanceof Node.Or
        || node instanceof Node.IsSet
        || (node instanceof Node.Constant constant && constant.value() instanceof Boolean)
        || (node instanceof Node.Unary unary && unary.operator() == UnaryOperator.NOT)
        || (node instanceof Node.Member member && member.opcode() == Opcode.INSTANCE_OF);
  }

  private void operation(Node.Operation operation, Use use) {
    Opcode opcode = operation.opcode();
    List<Node> operands = operation.operands();
    int count = opcode.operand() == Operand.COUNT ? operands.size() - opcode.pops(0, 0) : 0;
    operands(opcode, count, operands);
    finish(opcode, count, Code.NO_LIST, operation.at(), use);
  }

  private void operands(Opcode opcode, int count, List<Node> operands) {
    if (operands.size() != opcode.pops(count, 0) || opcode.pushes() > 1) {
      throw new IllegalStateException(opcode + " is no expression of " + operands.size());
    }
    values(operands);
  }

  // Functions

  private void closure(Node.Function nested, Use use) {
    if (use != Use.EFFECT) {
      int[] captured = layout.operandsCapturedBy(program.resolution.layout(nested));
      finish(Opcode.CLOSURE, program.function(nested, ownerClass), captured, nested.at(), use);
    }
  }

  private void call(Node.Call call, Use use) {
    int count = calleeAndArguments(call);
    if (call.names().isEmpty()) {
      finish(Opcode.CALL, count, Code.NO_LIST, call.at(), use);
    } else {
      finish(Opcode.CALL_NAMED, count, program.constants.indexesOf(call.names()), call.at(), use);
    }
  }

  private void tailCall(Node node) {
    if (code.isProtected() || exits.hasOpenCursor()) {
      emit(node, Use.RESULT); // The handler or the cursor needs this frame after the call.
    } else if (node instanceof Node.Call call && call.names().isEmpty()) {
      int count = calleeAndArguments(call);
      exits.cutStack(0, count + 1);
      code.add(Opcode.TAIL_CALL, count, call.at());
    } else if (node instanceof Node.Binary apply && apply.operator() == BinaryOperator.APPLY) {
      tailApply(List.of(apply.left(), apply.right()), apply.at());
    } else if (node instanceof Node.Operation apply && apply.opcode() == Opcode.APPLY) {
      tailApply(apply.operands(), apply.at());
    } else {
      throw new IllegalStateException("a TailCall needs a Call without names, or an APPLY");
    }
  }

  private void tailApply(List<Node> operands, int at) {
    operands(Opcode.TAIL_APPLY, 0, operands);
    exits.cutStack(0, 2);
    code.add(Opcode.TAIL_APPLY, 0, at);
  }

  /** Gives the number of arguments, a selector's receiver among them. */
  private int calleeAndArguments(Node.Call call) {
    int count = call.arguments().size();
    if (call.callee() instanceof Node.Selector selector) {
      emit(selector.receiver(), Use.VALUE);
      select(selector);
      count++;
    } else {
      emit(call.callee(), Use.VALUE);
    }
    values(call.arguments());
    return count;
  }

  private void select(Node.Selector selector) {
    if (selector instanceof Node.Method method) {
      Opcode opcode = method.inherited() ? Opcode.GET_INHERITED : Opcode.GET_METHOD;
      code.add(opcode, program.constants.indexOf(method.name()), method.at());
    } else {
      int[] candidates = variables.operands(((Node.ByType) selector).candidates());
      code.add(Opcode.SELECT_BY_TYPE, 0, candidates, selector.at());
    }
  }
}
