package dev.pbc.compiler.lang.miniphp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.Disassembler;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

class MiniPhpFrontEndTest {
  private static Program compile(String text) {
    return new ScriptCompiler().compile("miniphp", new Source("test.mphp", text), false);
  }

  private static String code(String text) {
    return Disassembler.program(compile(text));
  }

  private static List<String> errors(String text) {
    return assertThrows(CompileError.class, () -> compile(text), text).diagnostics().stream()
        .map(error -> error.position().line() + ": " + error.message())
        .toList();
  }

  private static void assertRefused(String wording, String... scripts) {
    for (String script : scripts) {
      String error = errors(script).get(0);
      assertTrue(error.contains(wording), script + " gave " + error);
    }
  }

  @Test
  void reportsEverySyntaxError() {
    assertEquals(
        List.of(
            "1: expected an expression but found ';'",
            "3: only a variable, an element or a property can be assigned to",
            "4: invalid octal number"),
        errors("$a = ;\necho 1;\nf() = \"a {$b[\"c\"]}; d\";\necho 09;"));
  }

  @Test
  void namesWhatIsNotSupported() {
    assertRefused(
        "not supported",
        "f(&$a);",
        "foreach ($a as &$v) {}",
        "function &f() {}",
        "function f(int &$a) {}",
        "$a = [&$b];",
        "\\f();",
        "use A;",
        "trait T {}",
        "class A implements B {}",
        "abstract class A {}",
        "final class A {}",
        "class A { public readonly $a; }",
        "enum E {}",
        "class A { const B = 1; }",
        "class A { public static function f() {} }",
        "new self;",
        "A::b();",
        "$a::class;",
        "echo $GLOBALS;",
        "echo \"$_GET[a]\";",
        "require_once 'a';",
        "eval('1');",
        "declare(a=1);",
        "exit;",
        "DIE;",
        "goto a;",
        "switch (1) {}",
        "$a = match (1) {};",
        "do {} while (0);",
        "clone $a;",
        "list($a) = $b;",
        "[$a, $b] = $c;",
        "foreach ($a as [$b]) {}",
        "f(...$a);",
        "function f(...$a) {}",
        "$a?->b;",
        "@f();",
        "$$a;",
        "$a->$b;",
        "echo <<<A\nA;",
        "`ls`;",
        "echo \"{$a?->b}\";",
        "class A { function __toString() {} }",
        "class A { function __construct(private $a) {} }",
        "if (1) { function f() {} }",
        "if (1) function f() {}",
        "function f() { class A {} }",
        "new class {};",
        "(real) [1];",
        "echo (UNSET) -1;",
        "#[A] final class B {}",
        "#[A] enum B: int {}",
        "class A { #[B] const C = 1;\n}",
        "function f(#[A] int ...$a\n) {}",
        "GetEnv('a');",
        "class A { private $a; } class B extends A { public $a; }");
  }

  @Test
  void refusesASecondDeclaration() {
    assertRefused(
        "Cannot redeclare",
        "function f() {} function F() {}",
        "class A {} class a {}",
        "class exception {}",
        "class Closure {}",
        "class A { function m() {} function M() {} }",
        "class A { public $a, $a; }",
        "function f($a, $a) {}",
        "$f = function ($a) use ($a) {};");
  }

  @Test
  void refusesWhatCouldNeverRun() {
    assertRefused(
        "$this",
        "$this = 1;",
        "$this++;",
        "unset($this);",
        "foreach ([] as $this) {}",
        "fn($this) => 1;");
    assertRefused(
        "cannot extend itself",
        "class A extends A {}",
        "class A extends B {} class B extends A {}");
    assertRefused("not found", "class A extends Throwable {}");
    assertRefused("parent", "parent::m();", "class A { function m() { parent::m(); } }");
    assertRefused(
        "loop",
        "while (1) { break 2; }",
        "while (1) { $f = function () { continue; }; }",
        "while (1) break 0;");
    assertRefused("finally", "while (1) { try {} finally { break; } }");
    assertRefused("[]", "echo $a[];", "isset($a[]);", "unset($a[]);", "$a[] ??= 1;");
    assertRefused("chain", "1 < 2 < 3;", "1 == 2 != 3;", "1 ?: 2 ? 3 : 4;", "1 ? 2 : 3 ?: 4;");
    assertRefused("expected", "echo \"$a['k']\";", "echo 1 echo 2;", "try {}", "echo 1; ?> 2");
  }

  @Test
  void unfinishedInputAsksForMore() {
    for (String text :
        List.of("function f() {\n", "$a =\n", "class A {\n", "echo \"a $b\n", "echo \"${\n")) {
      assertTrue(assertThrows(CompileError.class, () -> compile(text)).isIncomplete(), text);
    }
  }

  @Test
  void attributesThatNeverEndAreNotEachFollowedToTheEnd() {
    String unfinished = "#[A(/*\n".repeat(100);
    String split = "#[B(\n1)] fn() => 1;";
    String text = unfinished + "#[B] fn() => 1;" + split;
    Attributes attributes = new Attributes(text);
    int lastAt = text.length() - split.length();
    assertEquals(text.lastIndexOf("fn"), attributes.endOf(lastAt, false));

    for (int at = 0; at < unfinished.length(); at = text.indexOf('\n', at) + 1) {
      assertEquals(Attributes.NONE, attributes.endOf(at, false));
    }
    assertEquals(text.indexOf("fn"), attributes.endOf(unfinished.length(), false));
    assertEquals(Attributes.NONE, attributes.endOf(lastAt, false));
  }

  @Test
  void plainRecursionCarriesNoMarksForArrays() {
    String code =
        code("function fib($n) { if ($n < 2) return $n; return fib($n - 1) + fib($n - 2); }");
    assertFalse(code.contains("SHARE") || code.contains("LEND"), code);
  }

  @Test
  void onlyAnArgumentThatTheCalleeCouldReachIsLent() {
    assertFalse(code("f($a, $a[0]); count($o->p);").contains("LEND"));
    assertTrue(code("f($o->p);").contains("LEND"));
    assertTrue(code("f($a); $g = function () use (&$a) {};").contains("LEND"));
  }

  @Test
  void aLoopCountsItsPassesOnlyIfThatIsUsed() {
    assertFalse(code("while (f()) {} 0").contains("INCREMENT"));
    assertTrue(code("while (f()) {}").contains("INCREMENT"));
  }

  @Test
  void aConstructorThatSetsEveryPropertyNeedsNoDefaults() {
    String type = "class P { private $x; function __construct($x) { %s } } new P(1);";
    assertFalse(code(type.replace("%s", "$this->x = $x;")).matches("(?s).*GET_METHOD +%init.*"));
    assertTrue(
        code(type.replace("%s", "f($this); $this->x = $x;")).matches("(?s).*GET_METHOD +%init.*"));
  }
}
