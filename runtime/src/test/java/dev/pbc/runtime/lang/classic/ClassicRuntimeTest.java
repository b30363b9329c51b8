package dev.pbc.runtime.lang.classic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.LibraryRun;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClassicRuntimeTest {
  private static final ClassicRuntime CLASSIC = ClassicRuntime.INSTANCE;

  private final LibraryRun run = new LibraryRun();

  private static void addMethods(List<NativeFunction> functions, Object receiver, String names) {
    for (String name : names.split(" ", -1)) {
      functions.add((NativeFunction) CLASSIC.method(receiver, name, null));
    }
  }

  @Test
  void noValueMakesAMethodOrOperatorCrash() {
    List<NativeFunction> functions = new ArrayList<>();
    addMethods(functions, 1L, "sqrt sin cos tan atan ceil floor round pow");
    addMethods(functions, Str.EMPTY, "length count first last replace format");
    addMethods(functions, Table.empty(run), "count push pop contains");
    functions.add((NativeFunction) CLASSIC.method(1L, "other", null));
    functions.add((NativeFunction) CLASSIC.builtin(ClassicRuntime.ECHO));
    functions.add((NativeFunction) CLASSIC.builtin(ClassicRuntime.NO_VALUE));
    LibraryRun.assertTotal(CLASSIC, functions);
  }

  @Test
  void functionInAnArrayIsCalledLikeAMethodWithoutTheArray() {
    Object[] keys = {Str.of("same"), Str.of("rate")};
    Object[] values = {NativeFunction.of1("same", (caller, value) -> value), 21L};
    Object module = CLASSIC.makeMap(run, keys, values);
    assertEquals(5L, run.call(CLASSIC.method(module, "same", null), module, 5L));

    Callable notAFunction = CLASSIC.method(module, "rate", null);
    assertEquals(
        "Calling unsupported method 'rate' on value type 'array'.",
        assertThrows(ScriptError.class, () -> run.call(notAFunction, module)).getMessage());
  }

  @Test
  void hostKnowsFunctionsAndVariablesByTheirPlainNames() {
    assertNotEquals(CLASSIC.variableGlobal("f"), CLASSIC.functionGlobal("f"));
    assertEquals("f", CLASSIC.hostName(CLASSIC.functionGlobal("f")));
    assertEquals("f", CLASSIC.hostName(CLASSIC.variableGlobal("f")));
  }
}
