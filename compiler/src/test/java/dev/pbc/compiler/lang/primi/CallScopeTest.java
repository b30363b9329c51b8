package dev.pbc.compiler.lang.primi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.source.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Calls are fast only if few names get a local, and fewer still a copy of the outer value. */
class CallScopeTest {
  /** Lowers a script that ends with a function expression, and gives that function. */
  private static Node.Function lastFunction(String text, boolean interactive) {
    Unit unit = new PrimiFrontEnd().lower(new Source("test.primi", text), interactive);
    List<Node> nodes = ((Node.Block) unit.main().body()).nodes();
    return (Node.Function) nodes.get(nodes.size() - 1);
  }

  private static List<String> locals(Node.Function function) {
    return function.locals().stream().map(Variable::name).toList();
  }

  /** The names that the function copies before its body starts. */
  private static List<String> copies(Node.Function function) {
    List<Node> nodes = ((Node.Block) function.body()).nodes();
    return nodes.subList(0, nodes.size() - 1).stream()
        .map(copy -> ((Node.IsSet) ((Node.If) copy).arms().get(0).condition()).variable().name())
        .toList();
  }

  @Test
  void nameThatIsOnlyReadGetsNoLocal() {
    assertEquals(List.of(), locals(lastFunction("g = 1; (a) => { return g + a.abs() }", false)));
  }

  @Test
  void onlyNamesThatMayBeSeenUnassignedAreCopied() {
    Node.Function function =
        lastFunction(
            """
            (c) => {
              first = 1
              if (c) { both = 1; one = 1 } else if (first) { return } else { both = 2 }
              for (item in c) { inside = item; print(inside) }
              c[0] = 1
              table[0] = first + both + one
            }
            """,
            false);
    assertEquals(List.of("first", "both", "one", "item", "inside", "table"), locals(function));
    assertEquals(List.of("one", "table"), copies(function));
  }

  @Test
  void innerFunctionFreezesOnlyNamesThatTheScriptAssigns() {
    String text = "g = 1; () => { return () => { print(g) } }";
    assertEquals(List.of("g"), copies(lastFunction(text, false)));
    assertEquals(List.of("print", "g"), copies(lastFunction(text, true)));
  }
}
