package dev.pbc.runtime.bytecode;

import static org.junit.jupiter.api.Assertions.assertSame;

import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FunctionDefinitionTest {
  private static Handler[] covering(int length, List<Handler> handlers) {
    int[] zeros = new int[length];
    Code code = new Code(new Opcode[length], zeros, new int[length][], zeros, zeros);
    return new FunctionDefinition(
            "", 0, 0, false, FunctionDefinition.NO_CLASS, List.of(), List.of(), 1, code, handlers)
        .handlersByInstruction();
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
      Handler[] covering = covering(50, handlers);
      for (int at = 0; at < 50; at++) {
        int index = at;
        assertSame(
            handlers.stream()
                .filter(it -> it.start() <= index && index < it.end())
                .findFirst()
                .orElse(null),
            covering[at]);
      }
    }
  }

  /** Looking through each handler's range would take minutes. */
  @Test
  void manyHandlersOverMuchCode() {
    Handler handler = new Handler(0, 500_000, 500_000, 0);
    assertSame(handler, covering(500_001, Collections.nCopies(10_000_000, handler))[499_999]);
  }
}
