package dev.pbc.vm.stack;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.vm.Loader;
import dev.pbc.vm.Scripts;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.machine.Tiering;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StackTierTest {
  /** The functions that reach the register interpreter, by name, once for each time. */
  private final List<String> handedOn = new ArrayList<>();

  private final Tiering recording =
      new Tiering() {
        @Override
        public CallTarget interpreterOf(Prototype function) {
          CallTarget stack = Loader.STACK.interpreterOf(function);
          return new CallTarget() {
            @Override
            public Object call(
                Machine machine,
                Closure caller,
                Object callee,
                long callBudget,
                Object[] arguments) {
              handedOn.add(function.displayName());
              return stack.enter(machine, (Closure) callee, callBudget, arguments);
            }
          };
        }

        @Override
        public Object runTopLevel(Machine machine, Closure topLevel, long callBudget) {
          handedOn.add(topLevel.prototype.displayName());
          return Loader.STACK.runTopLevel(machine, topLevel, callBudget);
        }
      };

  private LoadedProgram load(String script) {
    return Loader.load(Scripts.compile("primi", script), StackTier.before(recording));
  }

  @Test
  void codeThatRunsOnceStaysOnTheStack() {
    LoadedProgram program =
        load("function f(a) { return g(a) }; function g(a) { return a + 1 }; print(f(1))");
    assertEquals("2\n", Scripts.run(program, Budget.NONE).output());
    assertEquals(List.of(), handedOn);

    assertEquals("2\n", Scripts.run(program, Budget.NONE).output());
    assertEquals(List.of("<top level>", "f", "g"), handedOn);
  }

  @Test
  void aSecondCallOrALoopIsHandedOn() {
    String script =
        "function twice() {}; function loops() { while (false == 1) {} }; twice(); loops(); twice()";
    assertNull(Scripts.run(load(script), Budget.NONE).failure());
    assertEquals(List.of("loops", "twice"), handedOn);
  }

  @Test
  void anObserverSeesTheCallsAroundACallback() {
    List<List<String>> seen = new ArrayList<>();
    Tiering observed =
        StackTier.observedBy(
            view -> {
              if (view.stack().equals(List.of(6L, 7L))) {
                seen.add(view.calls().stream().map(Failure.Call::function).toList());
              }
            });
    String script =
        "function inner(a) { return a * 7 }; function outer() { return [6].map(inner) }; outer()";
    assertNull(Scripts.run(Scripts.compile("primi", script), observed).failure());
    assertEquals(List.of(List.of("inner", "outer", "<top level>")), seen);
  }

  @Test
  void aLocalIsDeadAtACallOnlyIfNothingReadsItLater() {
    String script = "function f(a, b) { g(a); try { g(1) } on error { g(b) }; return 0 }";
    Prototype f = Loader.load(Scripts.compile("primi", script), Loader.STACK).prototype(1);
    Opcode[] opcodes = f.definition.code().opcodes();
    List<List<Integer>> parametersCleared =
        IntStream.range(0, opcodes.length)
            .filter(pc -> opcodes[pc] == Opcode.CALL)
            .mapToObj(
                pc ->
                    IntStream.of(f.liveLocals().deadAt(pc))
                        .filter(slot -> slot < 2)
                        .boxed()
                        .toList())
            .toList();
    assertEquals(List.of(List.of(0), List.of(), List.of(1)), parametersCleared);
  }
}
