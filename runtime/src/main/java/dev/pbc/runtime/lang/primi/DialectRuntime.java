package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lang.MissingKeys;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.text.Placeholders;
import dev.pbc.runtime.lib.text.TextEdit;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.TextCursor;
import dev.pbc.runtime.value.View;
import org.jspecify.annotations.Nullable;

/** What the two dialects of Primi agree on: arrays, indexing, loops and the host's view. */
public abstract class DialectRuntime extends LanguageRuntime {
  /** The helper that builds an array literal. Its arguments are keys and values alternately. */
  public static final String MAKE_ARRAY = "%array";

  /** What that helper gets in place of a key for an item without one. */
  public static final String NO_KEY = "%noKey";

  private enum Marker {
    NO_KEY
  }

  private final Notation notation;

  protected DialectRuntime(String id, Notation notation) {
    super(id);
    this.notation = notation;
  }

  // Where the dialects differ

  /** A builtin or helper of this dialect alone, or null. */
  protected abstract @Nullable Object ownBuiltin(String name);

  /** The key for an index that is neither a string nor an integer. */
  protected abstract Object convertedKey(Run run, Object value);

  /** Converts a value to a position in a string. A negative position counts from the end. */
  protected abstract long position(Run run, Object value);

  /**
   * In an array literal, an item without a key is numbered on from the last numeric key. This
   * returns the number that a key counts as, or null if it is not numeric.
   */
  protected abstract @Nullable Object numberingBase(Run run, Object key);

  /** -1, 0, 1 or {@link Arithmetic#UNORDERED}. */
  protected abstract int compareNumbers(Run run, Object left, Object right);

  protected abstract ScriptError notReadable(Object container);

  protected abstract ScriptError notWritable(Object container);

  // Names

  @Override
  public final @Nullable Object builtin(String name) {
    return switch (name) {
      case MAKE_ARRAY -> NativeFunction.variadic(name, 0, this::arrayLiteral);
      case NO_KEY -> Marker.NO_KEY;
      default -> ownBuiltin(name);
    };
  }

  @Override
  public ScriptError undefinedVariable(String name) {
    return new ScriptError("Undefined variable '" + name + "'");
  }

  // Operators

  /** Whether two values have the same type and are equal, arrays by their elements. */
  public final boolean same(Run run, Object left, Object right) {
    return DeepEquality.same(run, this, left, right);
  }

  public final boolean contains(Run run, Table array, Object value) {

    for (int position = 0; position < array.end(); position++) {
      run.step(1);
      Object element = array.glanceAt(run, position);
      boolean found =
          value instanceof Str text
              ? element instanceof Str other && other.contentEquals(run, text)
              : element != null && same(run, element, value);
      if (found) {
        return true;
      }
    }
    return false;
  }

  /** Applies {@code <}, {@code <=}, {@code >} or {@code >=} to two numbers. */
  public final boolean inOrder(Run run, BinaryOperator operator, Object left, Object right) {
    int order = compareNumbers(run, left, right);
    return switch (operator) {
      case LESS -> order == -1;
      case LESS_EQUAL -> order == -1 || order == 0;
      case GREATER -> order == 1;
      default -> order == 1 || order == 0;
    };
  }

  /** Divides two numbers. */
  public static Object quotient(Run run, Object dividend, Object divisor) {
    return Arithmetic.quotient(run, dividend, nonZero(divisor));
  }

  static Object nonZero(Object divisor) {
    if (Arithmetic.isZero(divisor)) {
      throw new ScriptError("Division by zero");
    }
    return divisor;
  }

  /** Returns the number in a placeholder such as <code>{2}</code>, if there is such a value. */
  public static int formatPosition(Placeholders placeholder, int given) {
    long number = placeholder.number();
    if (number < 1 || number > given) {
      throw new ScriptError(
          "Position (" + number + ") does not match the number of parameters (" + given + ").");
    }
    return (int) number;
  }

  // Containers

  /** Converts a value to the {@code Long} or {@code Str} that it becomes as an array key. */
  @Override
  public final Object key(Run run, Object value) {
    if (value instanceof Str text) {
      return Keys.ofText(text);
    }
    return value instanceof Long ? value : convertedKey(run, value);
  }

  private Object arrayLiteral(Run run, Object[] items) {
    Table array = Table.empty(run);
    Object counter = 0L;
    for (int item = 0; item + 1 < items.length; item += 2) {
      run.step(1);
      Object key = items[item] == Marker.NO_KEY ? counter : key(run, items[item]);
      if (Arithmetic.isReal(key)) {
        throw new ScriptError("Cannot number an item: its index would overflow");
      }
      array.put(run, key, items[item + 1]);
      Object base = numberingBase(run, key);
      if (base != null) {
        counter = Arithmetic.sum(run, base, 1L);
      }
    }
    return array;
  }

  @Override
  public final Object getIndex(Run run, Object container, Object index, Access access) {
    if (container instanceof Table array) {
      Object key = key(run, index);
      Object element = array.get(run, key);
      if (element == null && access != Access.PEEK) {
        throw undefinedIndex(run, key)
            .withLazyHint(() -> adviceOnMissing(array, key), new Object[] {array, key});
      }
      return element == null ? Nil.NIL : element;
    }
    if (container instanceof Str string) {
      return character(run, string, position(run, index), access);
    }
    if (container == Nil.NIL && access == Access.PEEK) {
      // A value that could never be a key is an error even here.
      key(run, index);
      return Nil.NIL;
    }
    throw access == Access.OPEN ? notWritable(container) : notReadable(container);
  }

  private Object character(Run run, Str string, long position, Access access) {
    long index = position < 0 ? position + string.length() : position;
    if (string.hasIndex(index)) {
      return string.characterAt(run, (int) index);
    } else if (access == Access.PEEK) {
      return Nil.NIL;
    }
    throw undefinedIndex(run, position);
  }

  @Override
  public final Object setIndex(Run run, Object container, Object index, Object value) {
    if (index == Nil.NIL) {
      return append(run, container, value);
    }
    if (container instanceof Table array) {
      array.put(run, key(run, index), value);
      return array;
    }
    if (container instanceof Str string) {
      return withCharacter(run, string, position(run, index), insertedText(run, value));
    }
    throw notWritable(container);
  }

  private Str withCharacter(Run run, Str string, long position, Str text) {
    long index = position < 0 ? position + string.length() : position;
    if (index < 0) {
      throw undefinedIndex(run, position);
    }
    if (text.isEmpty()) {
      throw new ScriptError("Cannot replace a character with an empty string");
    }
    return TextEdit.withCodePoint(run, string, index, text.codePointAt(0));
  }

  @Override
  public final Object append(Run run, Object container, Object value) {
    if (container instanceof Table array) {
      array.append(run, value);
      return array;
    }
    if (container instanceof Str string) {
      return string.concat(run, insertedText(run, value));
    }
    throw notWritable(container);
  }

  private Str insertedText(Run run, Object value) {
    if (!PrimiTypes.isStringOrNumber(value)) {
      throw new ScriptError("Cannot insert " + PrimiTypes.quoted(value) + " into 'string'");
    }
    return notation.text(run, value);
  }

  protected @Nullable String adviceOnMissing(Table array, Object key) {
    return MissingKeys.hint(array, key);
  }

  protected final ScriptError undefinedIndex(Run run, Object key) {
    return new ScriptError("Undefined index '" + notation.text(run, key).abbreviated() + "'");
  }

  @Override
  public final Cursor iterate(Run run, Object value, @Nullable ScriptClass caller) {
    if (value instanceof Table array) {
      return array.snapshot();
    }
    if (value instanceof Str string) {
      return new TextCursor(string);
    }
    throw typeError("Cannot iterate over ", value);
  }

  @Override
  public final Callable toCallable(Run run, Object value, @Nullable ScriptClass caller) {
    if (value instanceof Callable function) {
      return function;
    }
    throw typeError("Trying to invoke a non-function ", value);
  }

  /** The error of an operation that would never end on an array that contains itself. */
  static ScriptError containsItself(String verb) {
    return new ScriptError("Cannot " + verb + " an array that contains itself");
  }

  /** An error whose message ends with a value's type. */
  protected static ScriptError typeError(String opening, Object value) {
    return new ScriptError(opening + PrimiTypes.quoted(value));
  }

  // The world outside

  @Override
  public final Str display(Run run, Object value) {
    return notation.literal(run, value);
  }

  @Override
  public final Container makeList(Run run, Object[] values) {
    return Table.ofArray(run, values);
  }

  @Override
  public final Object showing(View view, boolean isVariable) {
    return Table.showing(view);
  }
}
