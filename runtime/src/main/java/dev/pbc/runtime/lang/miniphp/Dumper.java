package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.lib.text.TextSearch;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/** Writes values out for people: {@code print_r}, {@code var_dump}, and the prompt's echo. */
final class Dumper {
  /** Text on its way to the output is passed on in pieces of about this length. */
  private static final int PIECE_LENGTH = 8_192;

  private final Run run;
  private final boolean prints;
  private StrBuilder out;

  /** The objects being written. Only objects can make a cycle, since arrays are values. */
  private final CycleGuard ancestors = new CycleGuard();

  private Dumper(Run run, boolean prints) {
    this.run = run;
    this.prints = prints;
    this.out = new StrBuilder(run);
  }

  static Object printR(Run run, Object value, Object returns) {
    boolean givesText = Parameters.bool("print_r", "return", returns);
    Dumper dumper = new Dumper(run, !givesText);
    dumper.printR(value, 0);
    if (givesText) {
      return dumper.out.build();
    }
    run.print(dumper.out.build());
    return true;
  }

  static Object varDump(Run run, Object[] values) {
    for (Object value : values) {
      Dumper dumper = new Dumper(run, true);
      dumper.varDump(value, 0);
      run.print(dumper.out.build());
    }
    return Nil.NIL;
  }

  static Str display(Run run, Object value) {
    Dumper dumper = new Dumper(run, false);
    dumper.literal(value, 0);
    return dumper.out.build();
  }

  private void printR(Object value, int depth) {
    Table entries = enter(value, depth);
    if (entries == null) {
      out.append(PhpConversions.toStr(run, value));
      return;
    }
    out.append(value instanceof Table ? "Array\n" : PhpConversions.typeName(value) + " Object\n");
    if (isRevisited(value)) {
      out.append(" *RECURSION*");
      return;
    }
    indent(8L * depth).append("(\n");
    for (Entries entry = new Entries(run, entries); entry.next(); ) {
      indent(8L * depth + 4);
      key(value, entry.key(), "").append(" => ");
      printR(entry.value(), depth + 1);
      out.append("\n").releaseTheRest();
    }
    indent(8L * depth).append(")\n");
    leave(value);
  }

  private void varDump(Object value, int depth) {
    indent(2L * depth);
    Table entries = enter(value, depth);
    if (entries == null) {
      dumpScalar(value);
      return;
    }
    if (isRevisited(value)) {
      out.append("*RECURSION*\n");
      return;
    }
    out.append(
        value instanceof Table ? "array" : "object(" + PhpConversions.typeName(value) + ") ");
    out.append("(" + entries.size() + ") {\n");
    for (Entries entry = new Entries(run, entries); entry.next(); ) {
      indent(2L * depth + 2);
      key(value, entry.key(), "\"").append("=>\n");
      varDump(entry.value(), depth + 1);
      out.releaseTheRest();
    }
    indent(2L * depth).append("}\n");
    leave(value);
  }

  private void dumpScalar(Object value) {
    if (value instanceof Str text) {
      out.append("string(" + text.length() + ") \"").append(text).append("\"");
    } else if (Arithmetic.isReal(value)) {
      out.append("float(" + digits(value) + ")");
    } else if (value instanceof Moment moment) {
      out.append(moment.typeName() + "(" + moment.text(run) + ")");
    } else if (value instanceof Long || value instanceof Boolean) {
      out.append(PhpConversions.typeName(value) + "(" + value + ")");
    } else {
      out.append(value == Nil.NIL ? "NULL" : "handle");
    }
    out.append("\n");
  }

  private String digits(Object real) {
    return real instanceof Double value
        ? NumberText.shortestPhp(run, value)
        : NumberText.exact(run, real);
  }

  /** On one line, and as far as possible as a script would write it. */
  private void literal(Object value, int depth) {
    Table entries = enter(value, depth);
    if (entries == null) {
      scalarLiteral(value);
      return;
    }
    if (isRevisited(value)) {
      out.append("*RECURSION*");
      return;
    }
    out.append(value instanceof Table ? "[" : PhpConversions.typeName(value) + " {");
    boolean showsKeys = !entries.isList();
    String separator = "";
    for (Entries entry = new Entries(run, entries); entry.next(); separator = ", ") {
      out.append(separator);
      if (showsKeys) {
        scalarLiteral(entry.key());
        out.append(" => ");
      }
      literal(entry.value(), depth + 1);
    }
    out.append(value instanceof Table ? "]" : "}");
    leave(value);
  }

  private void scalarLiteral(Object value) {
    if (value instanceof Str text) {
      Str slashed = TextSearch.replace(run, text, Str.of("\\"), Str.of("\\\\"));
      out.append("'")
          .append(TextSearch.replace(run, slashed, Str.of("'"), Str.of("\\'")))
          .append("'");
    } else if (Arithmetic.isReal(value)) {
      String digits = digits(value);
      out.append(digits).append(Arithmetic.isFinite(value) && !digits.contains(".") ? ".0" : "");
    } else if (value instanceof Boolean || value == Nil.NIL) {
      out.append(value == Nil.NIL ? "null" : value.toString());
    } else {
      out.append(PhpConversions.toStr(run, value));
    }
  }

  /** The entries of an array or object; null for anything else. */
  private @Nullable Table enter(Object value, int depth) {
    if (!(value instanceof Table) && !PhpConversions.isObject(value)) {
      return null;
    }
    run.descend(depth + 1);
    if (value instanceof Instance instance) {
      return PhpMembers.allProperties(run, instance);
    }
    return value instanceof Table table ? table : Table.empty(run);
  }

  private boolean isRevisited(Object value) {
    return value instanceof Instance && !ancestors.enter(value);
  }

  private void leave(Object value) {
    if (value instanceof Instance) {
      ancestors.leave(value);
    }
  }

  /** Writes a key in square brackets, with a property's visibility unless that is public. */
  private StrBuilder key(Object container, Object key, String quote) {
    String mark = key instanceof Str ? quote : "";
    Str text = PhpConversions.toStr(run, key);
    out.append("[").append(mark).append(text).append(mark);
    ScriptClass.Field field =
        container instanceof Instance instance ? instance.type().field(text.toString(run)) : null;
    if (field != null && field.visibility() == Visibility.PRIVATE) {
      out.append(":" + quote + field.owner().name() + quote);
    }
    if (field != null && field.visibility() != Visibility.PUBLIC) {
      out.append(":" + PhpMembers.word(field.visibility()));
    }
    return out.append("]");
  }

  private StrBuilder indent(long width) {
    if (prints && out.length() > PIECE_LENGTH) {
      run.print(out.build());
      out = new StrBuilder(run);
    }
    out.reserve(width);
    for (long column = 0; column < width; column++) {
      out.appendCodePoint(' ');
    }
    return out;
  }
}
