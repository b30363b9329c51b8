package dev.pbc.cli.test;

import dev.pbc.cli.script.Reporter;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.value.View;
import dev.pbc.vm.stack.Observer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts how often each line runs and each branch goes either way, in a script and its imports. */
final class Coverage implements Observer {
  /** A test, by its line and column. It has the counts of true and false. */
  private record Place(int line, int column) {}

  /** The counts of one source file, which may be loaded several times. */
  private static final class FileCounts {
    final Map<Integer, Long> lines = new TreeMap<>();
    final Map<Place, long[]> branches =
        new TreeMap<>(Comparator.comparingInt(Place::line).thenComparingInt(Place::column));
  }

  /** By instruction: how often it ran, and how often it jumped. */
  private record Counts(String file, long[] runs, long[] jumps) {}

  private final IdentityHashMap<FunctionDefinition, Counts> functions = new IdentityHashMap<>();

  // The conditional jump that ran last, if the last instruction was one.
  private @Nullable Counts jumping;
  private int jumpAt;

  /** Notes all the code of a program, so that what never runs is known too. */
  private void add(Program program) {
    for (FunctionDefinition function : program.functions()) {
      int length = function.code().length();
      functions.putIfAbsent(
          function, new Counts(program.sourceName(), new long[length], new long[length]));
    }
  }

  void beginRun() {
    jumping = null;
  }

  @Override
  public void beforeInstruction(View view) {
    FunctionDefinition function = view.prototype().definition;
    if (!functions.containsKey(function)) {
      add(view.prototype().program.bytecode());
    }
    Counts counts = Objects.requireNonNull(functions.get(function));
    int at = view.instruction();
    // If testing the condition has failed, a handler is running, and the jump went neither way.
    if (jumping == counts && at == function.code().operands()[jumpAt]) {
      counts.jumps[jumpAt]++;
    }
    counts.runs[at]++;
    jumping = isBranch(function.code(), at) ? counts : null;
    jumpAt = at;
  }

  /** The compiler also tests whether variables are set, which no author could cover. */
  private static boolean isBranch(Code code, int at) {
    Opcode opcode = code.opcodes()[at];
    return (opcode == Opcode.JUMP_IF_TRUE || opcode == Opcode.JUMP_IF_FALSE)
        && code.lines()[at] > 0
        && (at == 0 || code.opcodes()[at - 1] != Opcode.IS_SET);
  }

  private Map<String, FileCounts> byFile() {
    Map<String, FileCounts> files = new TreeMap<>();
    functions.forEach(
        (function, counts) -> {
          FileCounts file = files.computeIfAbsent(counts.file, unused -> new FileCounts());
          Code code = function.code();
          for (int at = 0; at < code.length(); at++) {
            if (code.lines()[at] > 0) {
              file.lines.merge(code.lines()[at], counts.runs[at], Math::max);
            }
            if (isBranch(code, at)) {
              long[] ways =
                  file.branches.computeIfAbsent(
                      new Place(code.lines()[at], code.columns()[at]), unused -> new long[2]);
              int jumpsOn = code.opcodes()[at] == Opcode.JUMP_IF_TRUE ? 0 : 1;
              ways[jumpsOn] += counts.jumps[at];
              ways[1 - jumpsOn] +=
                  counts.runs[at + 1] == 0 ? 0 : counts.runs[at] - counts.jumps[at];
            }
          }
        });
    return files;
  }

  /** For each file, its totals and then what no case reached. */
  String describe(Reporter reporter) {
    StringBuilder text = new StringBuilder();
    byFile()
        .forEach(
            (name, file) -> {
              Map<Place, String> gaps =
                  new TreeMap<>(
                      Comparator.comparingInt(Place::line).thenComparingInt(Place::column));
              file.lines.forEach(
                  (line, runs) -> {
                    if (runs == 0) {
                      gaps.put(new Place(line, 0), line + ": never ran");
                    }
                  });
              file.branches.forEach(
                  (place, ways) -> {
                    if (!gaps.containsKey(new Place(place.line, 0))
                        && (ways[0] == 0 || ways[1] == 0)) {
                      gaps.put(
                          place,
                          place.line
                              + ":"
                              + place.column
                              + ": the condition was never "
                              + (ways[0] + ways[1] == 0
                                  ? "tested"
                                  : ways[0] == 0 ? "true" : "false"));
                    }
                  });
              text.append(
                  name
                      + ": "
                      + linesHit(file)
                      + " of "
                      + file.lines.size()
                      + " lines, "
                      + waysTaken(file)
                      + " of "
                      + 2 * file.branches.size()
                      + " branches\n");
              gaps.forEach(
                  (place, gap) -> {
                    String code = reporter.lineAt(new Position(name, place.line, 1));
                    text.append(
                        "  "
                            + name
                            + ":"
                            + gap
                            + (code == null ? "" : ": " + Failure.shortened(code.strip(), 80))
                            + "\n");
                  });
            });
    return Reporter.harmless(text.toString());
  }

  private static long linesHit(FileCounts file) {
    return file.lines.values().stream().filter(runs -> runs > 0).count();
  }

  private static long waysTaken(FileCounts file) {
    return file.branches.values().stream()
        .flatMapToLong(Arrays::stream)
        .filter(count -> count > 0)
        .count();
  }

  /** The same as a tracefile of LCOV. */
  String lcov() {
    StringBuilder text = new StringBuilder();
    byFile()
        .forEach(
            (name, file) -> {
              text.append("SF:" + name.replaceAll("[\r\n]", " ") + "\n");
              file.branches.forEach(
                  (place, ways) -> {
                    for (int way = 0; way < 2; way++) {
                      text.append(
                          "BRDA:"
                              + place.line
                              + ","
                              + place.column
                              + ","
                              + way
                              + ","
                              + (ways[0] + ways[1] == 0 ? "-" : Long.toString(ways[way]))
                              + "\n");
                    }
                  });
              text.append("BRF:" + 2 * file.branches.size() + "\nBRH:" + waysTaken(file) + "\n");
              file.lines.forEach((line, runs) -> text.append("DA:" + line + "," + runs + "\n"));
              text.append(
                  "LF:" + file.lines.size() + "\nLH:" + linesHit(file) + "\nend_of_record\n");
            });
    return text.toString();
  }
}
