package dev.pbc.runtime.lang.boomerang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.LibraryRun;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Str;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoomerangTest {
  private final BoomerangRuntime boomerang = BoomerangRuntime.INSTANCE;
  private final LibraryRun run = new LibraryRun();

  private Object list(Object... items) {
    return boomerang.makeList(run, items);
  }

  @Test
  void walksStopOnDeepAndOnMuchSharedValues() {
    Object deep = list();
    for (int level = 0; level < 1_000; level++) {
      deep = list(deep);
    }
    Object shared = list();
    for (int level = 0; level < 40; level++) {
      shared = list(shared, shared);
    }
    for (Object value : List.of(deep, shared)) {
      assertThrows(LimitError.class, () -> boomerang.display(new LibraryRun(), value));
      assertThrows(LimitError.class, () -> BoomerangValues.equal(new LibraryRun(), value, value));
    }
  }

  @Test
  void buildingAListTakesLinearMemory() {
    Object sent = list();
    Object joined = list();
    int count = 10_000;
    for (long item = 0; item < count; item++) {
      sent = boomerang.binary(run, BinaryOperator.APPLY, sent, item);
      joined = boomerang.binary(run, BinaryOperator.ADD, joined, list(item));
    }
    assertTrue(BoomerangValues.equal(run, sent, joined));
    assertTrue(run.bytesUsed() < 500L * count, run.bytesUsed() + " bytes");
  }

  @Test
  void aVastRangeFailsBeforeAnyMemoryIsTaken() {
    for (Object start : List.of(1L, 0.5)) {
      assertThrows(LimitError.class, () -> run.callBuiltin(boomerang, "range", start, 1e12));
    }
    assertTrue(run.bytesUsed() < 1_000);
  }

  @Test
  void aMapIsAFunctionThatConvertsBack() {
    Str key = Str.of("total");
    Callable map = (Callable) boomerang.makeMap(run, new Object[] {key}, new Object[] {5L});
    assertEquals(5L, run.call(map, key));
    assertEquals(
        "the map has no key 1",
        assertThrows(ScriptError.class, () -> run.call(map, 1L)).getMessage());
    assertEquals(5L, boomerang.entries(run, map).get(run, key));
    assertNull(boomerang.entries(run, boomerang.builtin("len")));
  }

  @Test
  void inputPromptsAndReadsUntilTheEnd() {
    run.input.add("Ada");
    assertEquals(Str.of("Ada"), run.callBuiltin(boomerang, "input", Str.of("Name? ")));
    assertEquals("Name? ", run.output.toString());
    assertThrows(ScriptError.class, () -> run.callBuiltin(boomerang, "input", Str.EMPTY));
  }

  @Test
  void anyOperandsGiveAValueOrAScriptError() {
    List<NativeFunction> functions = new ArrayList<>();
    functions.add((NativeFunction) boomerang.builtin(BoomerangRuntime.COUNT));
    functions.add((NativeFunction) boomerang.builtin(BoomerangRuntime.PACK));
    BoomerangLibrary.NAMES.forEach(name -> functions.add((NativeFunction) boomerang.builtin(name)));
    LibraryRun.assertTotal(boomerang, functions);
  }
}
