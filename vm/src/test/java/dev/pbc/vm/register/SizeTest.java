package dev.pbc.vm.register;

import static dev.pbc.vm.Spelling.joined;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.compiler.syntax.ExpressionParser;
import dev.pbc.compiler.syntax.TokenReader;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import dev.pbc.runtime.bytecode.format.Stripper;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import dev.pbc.vm.Listings;
import dev.pbc.vm.Loader;
import dev.pbc.vm.Scripts;
import dev.pbc.vm.Spelling;
import dev.pbc.vm.machine.Tiering;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs on both sides of every size where an operand of one or two bytes would give out. */
class SizeTest {
  /** Runs in several tiers, as compiled and as read from a file, and returns the one outcome. */
  private static Scripts.Outcome run(Spelling in, String text) {
    Program compiled = new ScriptCompiler().compile(in.language, new Source("large", text), false);
    Program read = ProgramReader.read(ProgramWriter.write(compiled));
    Scripts.Outcome outcome = Scripts.run(compiled, Loader.INTERPRETED);
    assertEquals(outcome.describe(), Scripts.run(compiled, Scripts.EAGER).describe());
    assertEquals(outcome.describe(), Scripts.run(read, Loader.INTERPRETED).describe());
    assertEquals(outcome.describe(), Scripts.run(read, Scripts.EAGER).describe());
    return outcome;
  }

  private static void assertPrints(Object expected, Spelling in, String text) {
    Scripts.Outcome outcome = run(in, text);
    assertEquals("", outcome.error());
    assertEquals(expected + "\n", outcome.output());
  }

  /** Too large for an operand, so that each takes a place in the constant pool. */
  private static long constant(int index) {
    return (1L << 32) + index;
  }

  /** As many constants, variables and items of one literal; the variables global, then local. */
  @ParameterizedTest
  @EnumSource
  void constantsVariablesAndItems(Spelling in) {
    for (int count : new int[] {255, 256, 65_535, 65_536, 70_000}) {
      String declarations = joined(count, "", i -> in.declare("v" + i, "" + constant(i)));
      String list = in.list(joined(count, ",", i -> in.variable("v" + i)));
      String all = in.variable("all");
      String check =
          in.print(
              in.element(all, count - 1)
                  + " - "
                  + in.element(all, 0)
                  + " + "
                  + in.element(all, count / 2));
      long expected = count - 1 + constant(count / 2);
      assertPrints(expected, in, declarations + in.declare("all", list) + check);
      if (count != 65_535 && count != 65_536) {
        String function = in.function("f", in.variable("n"), declarations, list);
        assertPrints(expected, in, function + in.declare("all", in.call("f", "0")) + check);
      }
    }
  }

  /** Without a source position each of these instructions is one byte; with one, a few. */
  @ParameterizedTest
  @ValueSource(ints = {127, 128, 255, 256, 16_383, 16_384, 65_535, 65_536, 70_000})
  void jumpsOverExactlySoManyInstructions(int distance) {
    String filler = "TRUE; " + "NOT; ".repeat(distance - 2) + "POP; ";
    // Counts to three, skipping the filler in the second iteration.
    String start =
        "INTEGER 0; STORE 0; LOAD 0; INTEGER 1; EQUAL; JUMP_IF_TRUE " + (6 + distance) + "; ";
    String end =
        "LOAD 0; INCREMENT; DUP; STORE 0; INTEGER 3; EQUAL; JUMP_IF_TRUE "
            + (14 + distance)
            + "; JUMP 2; LOAD 0; RETURN";
    Program program = Listings.assemble(2, start + filler + end);
    Program stripped = ProgramReader.read(ProgramWriter.write(Stripper.strip(program)));
    for (Tiering tiering : List.of(Loader.INTERPRETED, Scripts.EAGER)) {
      assertEquals(3L, Listings.evaluate(program, tiering));
      assertEquals(3L, Listings.evaluate(stripped, tiering));
    }
  }

  @ParameterizedTest
  @EnumSource
  void parameters(Spelling in) {
    String function =
        in.function(
            "f",
            joined(300, ", ", i -> in.variable("p" + i)),
            "",
            in.variable("p299") + " - " + in.variable("p7"));
    assertPrints(292, in, function + in.print(in.call("f", joined(300, ", ", i -> "" + i))));
  }

  @ParameterizedTest
  @EnumSource(names = "CLASSIC", mode = EnumSource.Mode.EXCLUDE)
  void captures(Spelling in) {
    String sum = joined(300, " + ", i -> in.variable("p" + i));
    String closure =
        switch (in) {
          case PRIMI -> "(n) => { return " + sum + " }";
          case FIRIC -> "func(n) { return " + sum + " }";
          case BOOMERANG -> "(func n: " + sum + ")";
          default -> "fn($n) => " + sum;
        };
    String maker = in.function("f", joined(300, ", ", i -> in.variable("p" + i)), "", closure);
    String made = in.declare("g", in.call("f", joined(300, ", ", i -> "" + i)));
    assertPrints(299 * 300 / 2, in, maker + made + in.print(in.call(in.variable("g"), "0")));
  }

  @ParameterizedTest
  @EnumSource
  void longestSum(Spelling in) {
    // In both Primi dialects the assignment is a link of the chain too.
    int links =
        ExpressionParser.MAX_CHAIN - (in == Spelling.PRIMI || in == Spelling.CLASSIC ? 1 : 0);
    String x = in.variable("x");
    String sum = x + ("+" + x).repeat(links);
    String print = in.print(in.variable("sum"));
    assertPrints(2 * (links + 1), in, in.declare("x", "2") + in.declare("sum", sum) + print);
    assertRefused(
        "chain is too long", in, in.declare("x", "2") + in.declare("sum", sum + "+1") + print);
  }

  @ParameterizedTest
  @EnumSource
  void deepestBrackets(Spelling in) {
    int depth = TokenReader.MAX_NESTING;
    String print = in.print(in.variable("x"));
    assertPrints(7, in, in.declare("x", "(".repeat(depth) + "7" + ")".repeat(depth)) + print);
    assertRefused(
        "nested too deeply",
        in,
        in.declare("x", "(".repeat(depth + 1) + "7" + ")".repeat(depth + 1)));
  }

  private static void assertRefused(String expected, Spelling in, String text) {
    String message =
        assertThrows(CompileError.class, () -> Scripts.compile(in.language, text))
            .first()
            .message();
    assertTrue(message.contains(expected), message);
  }

  @ParameterizedTest
  @EnumSource
  void branches(Spelling in) {
    List<String> tests =
        IntStream.range(0, 5000).mapToObj(i -> in.variable("n") + " == " + i).toList();
    List<String> results = IntStream.range(0, 5000).mapToObj(i -> "" + 2 * i).toList();
    String calls = in.call("f", "1") + " + " + in.call("f", "4999") + " + " + in.call("f", "5000");
    assertPrints(2 + 9998 + 7, in, in.cases(tests, results, "7") + in.print(calls));
  }

  @ParameterizedTest
  @EnumSource
  void errorOnLine70000(Spelling in) {
    String function = in.function("f", in.variable("n"), "", "1 / " + in.variable("n"));
    Failure failure =
        run(in, "\n".repeat(69_998) + function + in.print(in.call("f", "0"))).failure();
    assertEquals(
        List.of(70_000, 70_002), failure.trace().stream().map(it -> it.position().line()).toList());
  }

  @ParameterizedTest
  @EnumSource
  void longString(Spelling in) {
    String text = "abcdefgé".repeat(1 << 17) + "€";
    String quoted = '"' + text + '"';
    Scripts.Outcome outcome = run(in, in.print(quoted));
    assertTrue(
        outcome.output().equals((in == Spelling.BOOMERANG ? quoted : text) + "\n"),
        outcome.error());
  }

  /** "Aa" and "BB" have one {@link String#hashCode}, and so do all strings made of as many. */
  private static String collidingKey(int index) {
    return '"'
        + Integer.toBinaryString(1 << 17 | index).substring(1).replace("0", "Aa").replace("1", "BB")
        + '"';
  }

  @ParameterizedTest
  @EnumSource(names = "BOOMERANG", mode = EnumSource.Mode.EXCLUDE)
  void keysWithOneHashCode(Spelling in) {
    assertEquals(collidingKey(0).hashCode(), collidingKey(99_999).hashCode());
    String entries =
        joined(100_000, ",", i -> collidingKey(i) + (in == Spelling.MINIPHP ? "=>" : ":") + i);
    String table = in.variable("table");
    assertPrints(
        99_999 + 5,
        in,
        in.declare("table", in == Spelling.FIRIC ? "{" + entries + "}" : in.list(entries))
            + table
            + "[\"new\"] = 1;\n"
            + in.print(
                table + "[" + collidingKey(99_999) + "] + " + table + "[" + collidingKey(5) + "]"));
  }
}
