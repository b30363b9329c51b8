package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.piped;
import static dev.pbc.cli.Pbc.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompileTest {
  @TempDir Path folder;

  private Path script(String name) throws IOException {
    return write(folder.resolve(name), "print(1)\nprint(nope)");
  }

  private List<String> files() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString().replace('\\', '/'))
          .sorted()
          .toList();
    }
  }

  @Test
  void aCompiledFileKeepsItsPositionsUnlessStripped() throws IOException {
    Path source = script("a.primi");
    Path compiled = folder.resolve("a.pbc");
    pbc("compile", source).output();
    assertEquals(
        new Pbc.Result(
            1,
            "1\n",
            "a.primi:2:7: error: Undefined variable 'nope'\n  at <top level> (a.primi:2:7)\n"),
        pbc(compiled));
    pbc("compile", "--strip", source).output();
    pbc(compiled).assertFailed(1, "a.primi: error: Undefined variable");
  }

  @Test
  void theBytesDoNotDependOnWhereTheSourceLies() throws IOException {
    pbc("compile", script("x/a.fi"), script("y/z/a.fi")).output();
    assertEquals(-1, Files.mismatch(folder.resolve("x/a.pbc"), folder.resolve("y/z/a.pbc")));
  }

  @Test
  void compilesAFolderAndGoesOnAfterAnError() throws IOException {
    script("in/a.fi");
    write(folder.resolve("in/b.fi"), "(");
    script("in/sub/c.primi");
    script("in/.hidden/d.fi");
    script("in/notes.txt");
    pbc("compile", folder.resolve("in"), "-o", folder.resolve("out")).assertFailed(3, "b.fi:1:");
    assertEquals(
        List.of("out/a.pbc", "out/sub/c.pbc"),
        files().stream().filter(name -> name.endsWith(".pbc")).toList());
  }

  @Test
  void neverOverwritesAnInput() throws IOException {
    Path source = script("a.fi");
    Path link = Files.createSymbolicLink(folder.resolve("link.pbc"), source);
    Path hardLink = Files.createLink(folder.resolve("hard.pbc"), source);
    for (Path output : List.of(source, folder.resolve("./a.fi"), link, hardLink)) {
      pbc("compile", source, "-o", output).assertOneLine(2, "will not overwrite an input");
    }
    pbc("compile", source, "-o", script("b.fi")).assertOneLine(2, "under a script's name");
    assertEquals("print(1)\nprint(nope)", Files.readString(source));
  }

  @Test
  void refusesTwoScriptsWithOneOutput() throws IOException {
    pbc("compile", script("a.fi"), script("a.primi")).assertOneLine(2, "would compile to it");
    assertEquals(List.of("a.fi", "a.primi"), files());
  }

  @Test
  void aFailureLeavesTheOldOutputAndNothingElse() throws IOException {
    Path old = write(folder.resolve("a.pbc"), "old");
    pbc("compile", write(folder.resolve("a.fi"), "(")).assertFailed(3, "error");
    assertEquals("old", Files.readString(old));
    Path good = script("b.fi");
    pbc("compile", good, "-o", folder.resolve("no/b.pbc"))
        .assertOneLine(5, "folder does not exist");
    pbc("compile", good, "-o", old.resolve("b.pbc")).assertOneLine(5, "cannot write");
    assertEquals(List.of("a.fi", "a.pbc", "b.fi"), files());
  }

  @Test
  void bytecodeIsKnownByItsMagicNumber() throws IOException {
    Path compiled = folder.resolve("program");
    piped("print(7)", "compile", "-", "-o", compiled).output();
    assertEquals("7\n", pbc(compiled).output());
    assertTrue(pbc("disasm", compiled).output().contains("INTEGER        7"));
    pbc("--lang=firic", compiled).assertOneLine(2, "compiled from primi");
  }

  @Test
  void saysWhatIsWrongWithACompiledFile() throws IOException {
    pbc("compile", script("a.fi")).output();
    Path file = folder.resolve("a.pbc");
    byte[] bytes = Files.readAllBytes(file);
    pbc(Files.write(file, Arrays.copyOf(bytes, bytes.length - 1))).assertOneLine(5, "truncated");
    bytes[bytes.length - 1] ^= 1;
    pbc(Files.write(file, bytes)).assertOneLine(5, "damaged");
    bytes[Integer.BYTES] = 99;
    pbc(Files.write(file, bytes)).assertOneLine(5, "newer");
    pbc(write(file, "print(1)")).assertOneLine(5, "not a .pbc file");
  }
}
