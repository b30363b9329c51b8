package dev.pbc.cli.observe;

import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.script.Reporter;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.Disassembler;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.stack.Observer;
import dev.pbc.vm.stack.StackTier;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints each instruction to standard error, with the operand stack that it finds. */
public final class Tracer implements Observer {
  private final Stdio stdio;
  private @Nullable Prototype previous;

  private Tracer(Stdio stdio) {
    this.stdio = stdio;
  }

  /** The tier in which a program must be loaded for it to be traced. */
  public static Tiering tiering(Stdio stdio) {
    return StackTier.observedBy(new Tracer(stdio));
  }

  @Override
  public void beforeInstruction(View view) {
    Prototype prototype = view.prototype();
    Program program = prototype.program.bytecode();
    int index = view.instruction();
    Code code = prototype.definition.code();
    String heading =
        prototype == previous ? "" : prototype.displayName() + " (" + program.sourceName() + ")\n";
    previous = prototype;
    String line =
        String.format(
            Locale.ROOT,
            "%9s %5d  %-36s [%s]\n",
            code.lines()[index] == 0 ? "" : code.lines()[index] + ":" + code.columns()[index],
            index,
            Disassembler.instruction(program, prototype.definition, index),
            view.stack().stream().map(Tracer::brief).collect(Collectors.joining(", ")));
    stdio.tell(Reporter.harmless(heading + line));
    stdio.err().requireReader();
  }

  /** Shows a value briefly, however large it is, and in the same way for every language. */
  private static String brief(Object value) {
    if (value instanceof Str text) {
      return '"' + text.abbreviated().replace("\n", "\\n").replace("\t", "\\t") + '"';
    } else if (value instanceof Number || value instanceof Boolean) {
      return value.toString();
    } else if (value instanceof Table table) {
      return "<table of " + table.size() + ">";
    } else if (value instanceof Sequence list) {
      return "<list of " + list.size() + ">";
    } else if (value instanceof Callable function) {
      return function.name().isEmpty() ? "<function>" : "<function " + function.name() + ">";
    } else if (value instanceof Instance object) {
      return "<" + object.type().name() + " object>";
    } else if (value instanceof Cursor) {
      return "<cursor>";
    }
    return value == Nil.NIL
        ? "nil"
        : "<" + value.getClass().getSimpleName().toLowerCase(Locale.ROOT) + ">";
  }
}
