package dev.pbc.vm.register;

import static org.junit.jupiter.api.Assertions.assertSame;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.vm.Listings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ControlFlowTest {
  private static ControlFlow flow(int length, List<Handler> handlers) {
    Code code =
        Listings.assemble(1, "TRUE; " + "NOT; ".repeat(length) + "RETURN")
            .functions()
            .get(0)
            .code();
    return new ControlFlow(
        new FunctionDefinition(
            "", 0, 0, false, FunctionDefinition.NO_CLASS, List.of(), List.of(), 1, code, handlers));
  }

  @Test
  void theFirstHandlerThatCoversAnInstructionApplies() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 200; round++) {
      List<Handler> handlers = new ArrayList<>();
      for (int count = 0; count < 12; count++) {
        int start = random.nextInt(40);
        handlers.add(new Handler(start, start + random.nextInt(1, 10), 50, 0));
      }
      ControlFlow flow = flow(50, handlers);
      for (int at = 0; at < 50; at++) {
        int index = at;
        assertSame(
            handlers.stream()
                .filter(it -> it.start() <= index && index < it.end())
                .findFirst()
                .orElse(null),
            flow.handler(at));
      }
    }
  }

  /** Looking through each handler's range would take minutes. */
  @Test
  void manyHandlersOverMuchCode() {
    Handler handler = new Handler(0, 500_000, 500_000, 0);
    assertSame(handler, flow(500_000, Collections.nCopies(10_000_000, handler)).handler(499_999));
  }
}
