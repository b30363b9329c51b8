package dev.pbc.runtime.lang.miniphp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.value.LibraryRun;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MiniPhpTest {
  private final MiniPhpRuntime php = MiniPhpRuntime.INSTANCE;
  private final LibraryRun run = new LibraryRun();

  private Table list(Object... values) {
    return Table.ofArray(run, values);
  }

  @Test
  void anArrayIsCopiedOnlyWhileItIsBorrowed() {
    Table inner = list(1L);
    Table outer = list(inner);
    assertSame(outer, php.append(run, outer, 2L));
    assertFalse(inner.isBorrowed());

    outer.lend();
    assertNotSame(outer, php.append(run, outer, 3L));
    assertEquals(2, outer.size());
    assertTrue(inner.isBorrowed());
  }

  @Test
  void theHostSeesNamesWithoutSigilsAndNoHiddenOnes() {
    assertEquals("total", php.hostName(php.variableGlobal("total")));
    assertEquals("getrate", php.hostName(php.functionGlobal("getRate")));
    assertNull(php.hostName("%new point"));
  }

  @Test
  void thePromptShowsValuesAsLiterals() {
    Object map =
        php.makeMap(
            run,
            new Object[] {Str.of("it's"), Str.of("7")},
            new Object[] {list(1.0, Nil.NIL), true});
    assertEquals("['it\\'s' => [1.0, null], 7 => true]", php.display(run, map).toString());
  }

  @Test
  void aHandleShowsNothingOfItsObject() {
    run.callBuiltin(php, "print_r", list(List.of("secret")));
    assertEquals("Array\n(\n    [0] => <handle>\n)\n", run.output.toString());
  }

  @Test
  void anErrorFromOutsideIsAPlainError() {
    assertEquals("Uncaught Error: no", php.messageOf(new ScriptError("no")));
  }

  @Test
  void anyOperandsGiveAValueOrAScriptError() {
    List<String> names = new ArrayList<>(php.builtinNames());
    names.addAll(
        List.of(
            "%echo", "%float", "%throw", "%caught", "%fail", "%instanceof", "%writable", "%range"));
    names.addAll(List.of("%array", "%unsetting"));
    LibraryRun.assertTotal(
        php, names.stream().map(name -> (NativeFunction) php.builtin(name)).toList());
  }
}
