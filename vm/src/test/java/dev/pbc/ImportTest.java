package dev.pbc;

import static dev.pbc.Fixtures.EVERYWHERE;
import static dev.pbc.Fixtures.assertContains;
import static dev.pbc.Fixtures.assertLimit;
import static dev.pbc.Fixtures.callsOf;
import static dev.pbc.Fixtures.primi;
import static dev.pbc.Fixtures.script;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ImportTest {
  private static ImportLoader library(Script... scripts) {
    return name ->
        Stream.of(scripts).filter(script -> script.name().equals(name)).findAny().orElse(null);
  }

  private static Script firic(String name, String source) {
    return Script.compile(Language.FIRIC, name, source);
  }

  @ParameterizedTest
  @MethodSource(EVERYWHERE)
  void everyLanguageImportsEveryOther(Language language, Tier tier) {
    String main =
        switch (language) {
          case PRIMI -> "m = import('lib'); [m['rate'], m['sameValue'](data)]";
          case PRIMI_CLASSIC -> "m = import('lib'); [m['rate'], m.sameValue(data)]";
          case FIRIC -> "let m = import(\"lib\"); [m[\"rate\"], m[\"sameValue\"](data)]";
          case BOOMERANG ->
              "m = import <- (\"lib\",); (m <- (\"rate\",), m <- (\"sameValue\",) <- (data,));";
          case MINIPHP -> "$m = import('lib'); [$m['rate'], $m['sameValue']($data)]";
        };
    Script script = Script.compile(language, "main", main).withTier(tier);
    Object data = Map.of("items", List.of(1L, 2.5, "three", true));
    for (Language other : Language.values()) {
      Script lib = script(other, tier, "let $rate = 21; def sameValue<$v> = $v;");
      Context context = script.newContext().imports(name -> lib).set("data", data);
      assertEquals(List.of(21L, data), context.evaluate(), other::id);
    }
  }

  @ParameterizedTest
  @EnumSource
  void withoutALoaderThereIsNoImport(Language language) {
    Context context = script(language, Tier.AUTO, "import<\"lib\">;").newContext();
    assertContains("import", assertThrows(EvaluationException.class, context::run).reason());
  }

  @Test
  void aScriptRunsOnceInEachContextAndKeepsItsState() {
    Script counter =
        firic("counter", "print(\"loaded\"); var n = 0; func next() { n += 1; return n }");
    Script script = primi("import('counter')['next'](); import('counter')['next']()");
    StringBuilder output = new StringBuilder();
    for (int round = 0; round < 2; round++) {
      assertEquals(2L, script.newContext().imports(library(counter)).output(output).evaluate());
    }
    assertEquals("loaded\nloaded\n", output.toString());
  }

  @Test
  void onlyTheScriptsOwnNamesAreGivenAndItSeesNoneOfTheImporters() {
    Script lib = firic("lib", "let a = len(\"x\"); func peek() { return secret }");
    Context context = primi("import('lib')").newContext().imports(library(lib)).set("secret", 1);
    Map<?, ?> names = context.evaluate(Map.class);
    assertEquals(Set.of("a", "peek"), names.keySet());
    assertThrows(EvaluationException.class, ((ScriptFunction) names.get("peek"))::call);
  }

  @Test
  void dataIsSharedWithinALanguageAndCopiedAcross() {
    Script script = primi("m = import('lib'); a = m['items']; a[] = 1; m['size']()");
    Script same = primi("items = []; function size() { return items.length() }");
    Script other = firic("lib", "let items = []; func size() { return len(items) }");
    assertEquals(1L, script.newContext().imports(name -> same).evaluate());
    assertEquals(0L, script.newContext().imports(name -> other).evaluate());
  }

  @Test
  void aFunctionThatComesBackIsItself() {
    Script lib = primi("function id(x) { return x }");
    Script script = firic("main", "func f() {}; import(\"lib\")[\"id\"](f) == f");
    assertEquals(true, script.newContext().imports(name -> lib).evaluate());
  }

  @ParameterizedTest
  @EnumSource
  void callbacksHaveOneCallStackAndOneSetOfLimits(Tier tier) {
    Script lib =
        firic("lib", "func each(a, f) {\n for x in a { f(x) }\n}\nfunc spin() { while true {} }")
            .withTier(tier);
    Script script =
        primi("m = import('lib')\nfunction invert(x) { return 1 / x }\nm['each']([1, 0], invert)");
    Context context = script.withTier(tier).newContext().imports(library(lib));
    assertEquals(
        List.of("invert rule:2", "each lib:2", "<top level> rule:3"),
        callsOf(assertThrows(EvaluationException.class, context::run)));
    Context spinning =
        primi("try { import('lib')['spin']() } on error {}").newContext().imports(library(lib));
    LimitException limit =
        assertLimit(LimitException.Kind.STEPS, spinning.limits(Limits.NONE.withSteps(9999))::run);
    assertEquals(List.of("spin lib:4", "<top level> rule:1"), callsOf(limit));
  }

  @Test
  void aCycleShowsItsChain() {
    Script main = primi("import('a')");
    ImportLoader loader =
        library(main, firic("a", "import(\"b\")"), firic("b", "import(\"rule\")"));
    assertEquals(
        "import cycle: rule -> a -> b -> rule",
        assertThrows(EvaluationException.class, main.newContext().imports(loader)::run).reason());
  }

  @Test
  void aSyntaxErrorHasItsOwnPosition() {
    Context context =
        primi("import('lib')").newContext().imports(name -> firic(name, "\n\nlet = 1"));
    SyntaxException error = assertThrows(SyntaxException.class, context::run);
    assertEquals(new PbcException.Location("lib", 3, 5), error.location());
    assertEquals(List.of("<top level> rule:1"), callsOf(error));
  }

  @Test
  void aLoadersFailureIsHiddenAndAMissingScriptIsNamed() {
    IOException thrown = new IOException("/private/path");
    Context context =
        primi("import('lib')")
            .newContext()
            .imports(
                name -> {
                  throw thrown;
                });
    EvaluationException error = assertThrows(EvaluationException.class, context::run);
    assertEquals("cannot import 'lib'", error.reason());
    assertSame(thrown, error.getCause());
    assertEquals(
        "cannot import 'lib': no such script",
        assertThrows(EvaluationException.class, context.imports(library())::run).reason());
  }

  @Test
  void aLoaderResolvesPathsAgainstTheImporter() {
    ImportLoader scripts =
        library(firic("rule/a", "let b = import(\"b\")"), firic("rule/a/b", "let x = 1"));
    ImportLoader relative =
        new ImportLoader() {
          @Override
          public Script load(String name) throws Exception {
            return scripts.load(name);
          }

          @Override
          public String resolve(String path, String importer) {
            return importer + "/" + path;
          }
        };
    assertEquals(1L, primi("import('a')['b']['x']").newContext().imports(relative).evaluate());
  }

  @Test
  void endlessImportsReachALimit() {
    Script large = primi("// " + "x".repeat(100_000));
    Context wide = primi("for (i in 1..1000000) { import(i.to_string()) }").newContext();
    assertLimit(LimitException.Kind.MEMORY, wide.imports(name -> large)::run);
    Context deep =
        primi("import('x')").newContext().imports(name -> primi("import('" + name + "x')"));
    assertLimit(LimitException.Kind.DEPTH, deep.limits(Limits.NONE)::run);
  }
}
