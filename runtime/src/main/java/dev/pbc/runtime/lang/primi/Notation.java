package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import dev.pbc.runtime.value.Table;

/** How a dialect writes values. The layout of an array is common to both. */
public abstract class Notation {
  private final String recursionMark;

  /** The mark stands for an array that is met again inside itself. */
  protected Notation(String recursionMark) {
    this.recursionMark = recursionMark;
  }

  protected abstract String number(Run run, Object number);

  protected abstract void appendString(Run run, StrBuilder out, Str string);

  protected abstract void appendRegex(StrBuilder out, Regex regex);

  /** Whether a key that is a string is written without quotes. */
  protected abstract boolean isBareKey(Run run, Str key);

  /** Converts a value to text, where a string is needed. */
  public Str text(Run run, Object value) {
    if (value instanceof Boolean truth) {
      return truth ? Str.of("1") : Str.EMPTY;
    }
    return value == Nil.NIL ? Str.EMPTY : printed(run, value);
  }

  /** A value as {@code print} shows it. */
  final Str printed(Run run, Object value) {
    return value instanceof Str string ? string : literal(run, value);
  }

  /** A value as it is written inside an array. */
  public final Str literal(Run run, Object value) {
    if (value instanceof Long integer) {
      return Str.ofInteger(run, integer);
    }
    if (Arithmetic.isReal(value)) {
      return Str.of(run, number(run, value));
    }
    StrBuilder out = new StrBuilder(run);
    if (value instanceof Table array) {
      appendArray(run, out, array, new CycleGuard());
    } else {
      appendScalar(run, out, value);
    }
    return out.build();
  }

  private void appendArray(Run run, StrBuilder out, Table array, CycleGuard ancestors) {
    if (!ancestors.descend(run, array)) {
      out.append(recursionMark);
      return;
    }
    out.append("[");
    String separator = "";
    for (int position = 0; position < array.end(); position++) {
      Object element = array.glanceAt(run, position);
      if (element == null) {
        continue;
      }
      appendKey(run, out.append(separator), array.keyAt(position));
      if (element instanceof Table inner) {
        appendArray(run, out, inner, ancestors);
      } else {
        appendScalar(run, out, element);
      }
      separator = ", ";
    }
    out.append("]");
    ancestors.leave(array);
  }

  private void appendKey(Run run, StrBuilder out, Object key) {
    run.step(1);
    if (!(key instanceof Str text)) {
      appendScalar(run, out, key);
    } else if (isBareKey(run, text)) {
      out.append(text);
    } else {
      out.append("\"").append(text).append("\"");
    }
    out.append(": ");
  }

  private void appendScalar(Run run, StrBuilder out, Object value) {
    if (value instanceof Str string) {
      appendString(run, out, string);
    } else if (Arithmetic.isNumber(value)) {
      out.append(number(run, value));
    } else if (value instanceof Regex regex) {
      appendRegex(out, regex);
    } else if (value instanceof Moment moment) {
      out.append(moment.text(run));
    } else if (value instanceof Boolean) {
      out.append(value.toString());
    } else if (value instanceof Callable) {
      out.append(value instanceof NativeFunction ? "<function: native>" : "<function: user>");
    } else {
      out.append(value == Nil.NIL ? "null" : "<handle>");
    }
  }
}
