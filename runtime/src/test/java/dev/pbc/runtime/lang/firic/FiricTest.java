package dev.pbc.runtime.lang.firic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.value.LibraryRun;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class FiricTest {
  private final FiricRuntime firic = FiricRuntime.INSTANCE;
  private final LibraryRun run = new LibraryRun();

  private Object array(Object... items) {
    return firic.makeList(run, items);
  }

  @Test
  void printingStopsOnDeepAndOnMuchSharedValues() {
    Object deep = array();
    for (int level = 0; level < 1_000; level++) {
      deep = array(deep);
    }
    Object shared = array();
    for (int level = 0; level < 40; level++) {
      shared = array(shared, shared);
    }
    for (Object value : List.of(deep, shared)) {
      assertThrows(LimitError.class, () -> firic.display(new LibraryRun(), value));
    }
  }

  @Test
  void aVastRangeFailsBeforeAnyMemoryIsTaken() {
    for (Object first : List.of(1L, 0.5)) {
      LibraryRun fresh = new LibraryRun();
      assertThrows(LimitError.class, () -> fresh.callBuiltin(firic, "range", first, 1e12));
      assertTrue(fresh.bytesUsed() < 1_000);
    }
  }

  @Test
  void anOpaqueObjectShowsNothingOfItself() {
    Object handle = List.of("secret");
    assertEquals("[handle]", firic.display(run, array(handle)).toString());
    assertEquals(true, firic.binary(run, BinaryOperator.EQUAL, handle, handle));
  }

  @Test
  void aDictionaryIsNeverAListToTheHost() {
    Table dictionary = (Table) firic.makeMap(run, new Object[] {0L}, new Object[] {true});
    assertFalse(firic.isList(dictionary));
  }

  @Test
  void anyOperandsGiveAValueOrAScriptError() {
    List<NativeFunction> functions = new ArrayList<>();
    for (String name : List.of(FiricRuntime.COUNT, FiricRuntime.DICTIONARY, FiricRuntime.REFUSE)) {
      functions.add((NativeFunction) firic.builtin(name));
    }
    FiricLibrary.NAMES.forEach(name -> functions.add((NativeFunction) firic.builtin(name)));
    for (Function<LibraryQuery, NativeFunction> methods :
        List.<Function<LibraryQuery, NativeFunction>>of(
            ArrayMethods::declare, DictionaryMethods::declare)) {
      LibraryQuery listing = LibraryQuery.listing();
      assertNull(methods.apply(listing));
      listing.names().forEach(name -> functions.add(methods.apply(LibraryQuery.named(name))));
    }
    LibraryRun.assertTotal(firic, functions);
  }
}
