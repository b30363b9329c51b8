package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
  @TempDir Path folder;

  private Path file(String name, String code) throws IOException {
    return write(folder.resolve(name), code);
  }

  @Test
  void runsEachFileOnceAndFindsItBesideItsImporter() throws IOException {
    file("lib/a.fi", "let n = import(\"b.pbc\")[\"n\"] + 1");
    pbc("compile", file("lib/b.mphp", "echo \"once\\n\"; $n = 1;")).output();
    Path main =
        file("main.primi", "print(import(\"lib/a.fi\")[\"n\"])\nimport(\"lib/../lib/b.pbc\")");
    assertEquals("once\n2\n", pbc(main).output());
  }

  @Test
  void anErrorHasOneCallStackAndQuotesTheImportedFile() throws IOException {
    Path library = file("lib.fi", "func apply(f) {\n  return f() + nope\n}");
    Path main =
        file("main.primi", "apply = import(\"lib.fi\")[\"apply\"]\napply(() => { return 1 })");
    Pbc.Result result = pbc(main);
    result.assertFailed(1, library + ":2:16: error: ");
    result.assertFailed(1, "      return f() + nope\n");
    result.assertFailed(
        1, "  at apply (" + library + ":2:16)\n  at <top level> (" + main + ":2:1)");
  }

  @Test
  void aCycleShowsItsChain() throws IOException {
    Path a = file("a.fi", "import(\"b.fi\")");
    Path b = file("b.fi", "import(\"./a.fi\")");
    pbc(a).assertFailed(1, "import cycle: " + a + " -> " + b + " -> " + a);
  }

  @Test
  void aBadImportEndsTheCommandAsItWouldOnItsOwn() throws IOException {
    Path main = file("main.fi", "import(args[0])");
    file("syntax.fi", "\n)");
    file("junk.pbc", "junk");
    file("loop.fi", "while true {}");
    pbc(main, "no.fi").assertFailed(5, "main.fi:1:7: error: cannot import 'no.fi': no such file");
    pbc(main, "junk.pbc").assertFailed(5, "not a .pbc file");
    pbc(main, "syntax.fi").assertFailed(3, "syntax.fi:2:1: error");
    pbc("--max-steps=9999", main, "loop.fi").assertFailed(4, "loop.fi:1:");
  }

  @Test
  void theSandboxKeepsImportsInTheFolder() throws IOException {
    Path outside = file("app-other/secret.fi", "print(1)");
    Path main = file("app/main.fi", "import(args[0])");
    file("app/sub/a.fi", "import(\"../b.fi\")");
    file("app/b.fi", "print(2)");
    Files.createSymbolicLink(folder.resolve("app/link.fi"), outside);
    Files.createSymbolicLink(folder.resolve("app/out"), outside.getParent());
    assertEquals("2\n", pbc("--sandbox", main, "sub/a.fi").output());
    for (Object path : List.of("../app-other/secret.fi", outside, "link.fi", "out/secret.fi")) {
      assertEquals("1\n", pbc(main, path).output());
      pbc("--sandbox", main, path).assertFailed(1, "within the main script's folder");
    }
    pbc("--sandbox", main, "out/no.fi").assertFailed(1, "within the main script's folder");
  }
}
