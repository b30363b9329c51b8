package dev.pbc.vm.jit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.vm.Scripts;
import dev.pbc.vm.StrictTier;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Prototype;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Code that was compiled for some types gives the reference's result for all values. */
class FastPathsTest {
  @ParameterizedTest
  @MethodSource("dev.pbc.vm.jit.OperationCase#all")
  void compiledCodeAgreesWithTheStackInterpreter(OperationCase operation) {
    List<String> expected = new ArrayList<>();
    OperationCase.Loaded reference = operation.load(Scripts.REFERENCE);
    forAllPairs(operation, (first, second) -> expected.add(reference.call(first, second)));
    int variants = 0;
    for (List<List<Supplier<Object>>> warmUp : OperationCase.WARM_UPS) {
      OperationCase.Loaded loaded = operation.load(StrictTier.tiering(5, 1000));
      if (!loaded.warm(warmUp)) {
        continue;
      }
      variants++;
      Prototype function = loaded.function().prototype;
      CallTarget compiled = function.target;
      assertNotSame(function.interpreter, compiled);
      Iterator<String> wanted = expected.iterator();
      forAllPairs(
          operation,
          (first, second) -> { // A failed guard drops the code, but the next values are to meet the
            // same guards.
            function.target = compiled;
            assertEquals(wanted.next(), loaded.call(first, second), () -> first + " and " + second);
          });
    }
    assertTrue(variants > 0);
  }

  private static void forAllPairs(OperationCase operation, BiConsumer<Object, Object> action) {
    int seconds = operation.usesB() ? OperationCase.VALUES.size() : 1;
    for (Supplier<Object> first : OperationCase.VALUES) {
      for (Supplier<Object> second : OperationCase.VALUES.subList(0, seconds)) {
        action.accept(first.get(), second.get());
      }
    }
  }
}
