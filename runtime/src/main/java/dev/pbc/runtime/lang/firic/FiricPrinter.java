package dev.pbc.runtime.lang.firic;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Decimals;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import dev.pbc.runtime.value.Table;
import java.math.BigDecimal;

/** The printed forms of values. */
final class FiricPrinter {
  private final Run run;
  private final StrBuilder out;

  private final CycleGuard ancestors = new CycleGuard();

  private FiricPrinter(Run run) {
    this.run = run;
    this.out = new StrBuilder(run);
  }

  /** As {@code print} and {@code +} show a value. */
  static Str text(Run run, Object value) {
    if (value instanceof Str text) {
      return text;
    }
    return FiricValues.isContainer(value) ? quoted(run, value) : Str.of(run, scalar(run, value));
  }

  /** As a value appears in a container, where a string has quotes. */
  static Str quoted(Run run, Object value) {
    FiricPrinter printer = new FiricPrinter(run);
    printer.write(value, 0);
    return printer.out.build();
  }

  /** A number for an error message. A double never looks like an integer. */
  static String number(Object number) {
    return number instanceof BigDecimal decimal
        ? Decimals.brief(decimal)
        : number(Meter.unlimited(), number);
  }

  private static String number(Meter meter, Object number) {
    if (number instanceof Long) {
      return number.toString();
    }
    String text =
        number instanceof Double real ? NumberText.c(meter, real) : NumberText.exact(meter, number);
    boolean onlyDigits =
        Arithmetic.isFinite(number) && text.indexOf('.') < 0 && text.indexOf('e') < 0;
    return onlyDigits ? text + ".0" : text;
  }

  private static String scalar(Run run, Object value) {
    if (Arithmetic.isNumber(value)) {
      return number(run, value);
    } else if (value instanceof Boolean truth) {
      return truth.toString();
    } else if (value instanceof Callable function) {
      return function.name().isEmpty() ? "anonymous function" : "function " + function.name();
    }
    return value instanceof Moment moment ? moment.text(run) : FiricValues.typeName(value);
  }

  private void write(Object value, int depth) {
    run.step(1);
    if (value instanceof Str text) {
      writeString(text);
    } else if (!FiricValues.isContainer(value)) {
      out.append(scalar(run, value));
    } else if (!ancestors.enter(value)) {
      out.append(value instanceof Sequence ? "[...]" : "{...}");
    } else {
      run.descend(depth);
      if (value instanceof Sequence array) {
        writeArray(array, depth);
      } else {
        writeDictionary((Table) value, depth);
      }
      ancestors.leave(value);
    }
  }

  private void writeString(Str text) {
    run.scan(4L * text.length());
    out.reserve(text.length() + 2L).appendCodePoint('"');
    for (int index = 0; index < text.length(); index++) {
      int c = text.codePointAt(index);
      if (c == '\\' || c == '"' || c == '\n') {
        out.appendCodePoint('\\');
      }
      out.appendCodePoint(c == '\n' ? 'n' : c);
    }
    out.appendCodePoint('"');
  }

  private void writeArray(Sequence array, int depth) {
    out.appendCodePoint('[');
    if (array.size() == 1 && !FiricValues.isContainer(array.get(0))) {
      write(array.get(0), depth + 1);
    } else if (array.size() > 0) {
      for (int index = 0; index < array.size(); index++) {
        startLine(index > 0, depth + 1);
        write(array.glance(run, index), depth + 1);
      }
      startLine(false, depth);
    }
    out.appendCodePoint(']');
  }

  private void writeDictionary(Table dictionary, int depth) {
    out.appendCodePoint('{');
    boolean any = false;
    for (int position = 0; position < dictionary.end(); position++) {
      Object value = dictionary.glanceAt(run, position);
      if (value != null) {
        startLine(any, depth + 1);
        write(dictionary.keyAt(position), depth + 1);
        out.append(": ");
        write(value, depth + 1);
        any = true;
      }
    }
    if (any) {
      startLine(false, depth);
    }
    out.appendCodePoint('}');
  }

  private void startLine(boolean afterComma, int depth) {
    run.scan(4L * depth);
    out.append(afterComma ? ",\n" : "\n");
    for (int level = 0; level < depth; level++) {
      out.appendCodePoint('\t');
    }
  }
}
