package dev.pbc.vm;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Slot;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Tiering;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes programs from instructions, for code that no front end emits. */
public final class Listings {
  private Listings() {}

  /**
   * A verified top level such as {@code "INTEGER 1; STORE 0; ..."}. Its one variable, 0, is a
   * local, and each instruction is on a line of its own.
   */
  public static Program assemble(int maxStack, String listing) {
    return assemble(maxStack, List.of(), listing);
  }

  /** As above, in a program that has globals. */
  public static Program assemble(int maxStack, List<String> globals, String listing) {
    List<String[]> words = Stream.of(listing.split("; ", -1)).map(it -> it.split(" ", -1)).toList();
    int[] lines = IntStream.rangeClosed(1, words.size()).toArray();
    Code code =
        new Code(
            words.stream().map(it -> Opcode.valueOf(it[0])).toArray(Opcode[]::new),
            words.stream().mapToInt(it -> it.length > 1 ? Integer.parseInt(it[1]) : 0).toArray(),
            words.stream().map(it -> Code.NO_LIST).toArray(int[][]::new),
            lines,
            lines);
    FunctionDefinition topLevel =
        new FunctionDefinition(
            "",
            0,
            0,
            false,
            FunctionDefinition.NO_CLASS,
            List.of(new Slot("v", false)),
            List.of(),
            maxStack,
            code,
            List.of());
    Program program =
        new Program("primi", "listing", List.of(), globals, List.of(), List.of(topLevel));
    return ProgramReader.read(ProgramWriter.write(program));
  }

  /** The value of the top level. */
  public static Object evaluate(Program program, Tiering tiering) {
    return new Machine(Budget.NONE, text -> {})
        .runTopLevel(Environment.of(Loader.load(program, tiering)));
  }
}
