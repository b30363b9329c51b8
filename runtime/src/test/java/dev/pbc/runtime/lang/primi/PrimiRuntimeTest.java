package dev.pbc.runtime.lang.primi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.LibraryRun;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class PrimiRuntimeTest {
  private static final PrimiRuntime PRIMI = PrimiRuntime.INSTANCE;

  private static Object call(String builtin, Object... arguments) {
    return new LibraryRun().callBuiltin(PRIMI, builtin, arguments);
  }

  /** Arrays nested so deep, each of which holds the one below so many times. */
  private static Table nested(int depth, int width) {
    Meter meter = new Meter(Budget.NONE);
    Table array = Table.empty(meter);
    for (int level = 0; level < depth; level++) {
      array = Table.ofArray(meter, Collections.nCopies(width, array).toArray());
    }
    return array;
  }

  private static List<Executable> walks(int depth, int width) {
    Table array = nested(depth, width);
    Table twin = nested(depth, width);
    return List.of(
        () -> call("print", array),
        () -> call("array_copy", array),
        () -> call("string_join", Str.EMPTY, array),
        () -> PRIMI.binary(new LibraryRun(), BinaryOperator.EQUAL, array, twin));
  }

  @Test
  void noValueMakesABuiltinOrOperatorCrash() {
    List<String> names = new ArrayList<>(PRIMI.builtinNames());
    names.addAll(
        List.of(DialectRuntime.MAKE_ARRAY, PrimiRuntime.MAKE_RANGE, PrimiRuntime.COUNT_RANGE));
    LibraryRun.assertTotal(
        PRIMI, names.stream().map(name -> (NativeFunction) PRIMI.builtin(name)).toList());
  }

  @Test
  void deepNestingReachesTheDepthLimit() {
    for (Executable walk : walks(10_000, 1)) {
      assertEquals(LimitError.Kind.DEPTH, assertThrows(LimitError.class, walk).kind());
    }
  }

  @Test
  void vastlySharedChildReachesALimit() {
    for (Executable walk : walks(40, 2)) {
      assertThrows(LimitError.class, walk);
    }
  }

  @Test
  void vastResultsAreRefusedBeforeTheyAreBuilt() {
    LibraryRun run = new LibraryRun();
    Str text = Str.of("ab");
    for (Executable vast :
        List.<Executable>of(
            () -> call(PrimiRuntime.MAKE_RANGE, 1L, 1L, 1_000_000_000_000L),
            () -> PRIMI.binary(run, BinaryOperator.MULTIPLY, text, 2_000_000_000L),
            () -> PRIMI.setIndex(run, text, Long.MAX_VALUE, text))) {
      assertEquals(LimitError.Kind.MEMORY, assertThrows(LimitError.class, vast).kind());
    }
  }

  @Test
  void hostMapsFollowTheKeyRule() {
    LibraryRun run = new LibraryRun();
    Object[] keys = {Str.of("7"), Str.of("07"), 2.0, false};
    Object map = PRIMI.makeMap(run, keys, new Object[] {1L, 2L, 3L, 4L});
    assertEquals("[7: 1, 07: 2, 2: 3, \"\": 4]", PRIMI.display(run, map).toString());
  }

  @Test
  void handleShowsNothingOfItsObject() {
    LibraryRun run = new LibraryRun();
    Object handle = List.of("secret");
    assertEquals("<handle>", PRIMI.display(run, handle).toString());
    assertEquals(Str.of("handle"), call("type", handle));
    assertSame(true, PRIMI.binary(run, BinaryOperator.EQUAL, handle, handle));
    assertSame(false, PRIMI.binary(run, BinaryOperator.EQUAL, handle, new Object()));
  }

  @Test
  void undefinedEchoSuggestsTheOtherDialect() {
    assertEquals(PrimiRuntime.CLASSIC_HINT, PRIMI.undefinedVariable("echo").hint());
  }
}
