package dev.pbc.runtime.lib.json;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.DataModel;
import dev.pbc.runtime.lib.RecordShapes;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.Namespace;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one JSON value, as RFC 8259 defines it, by recursive descent. */
public final class JsonReader {
  /** Far above real data. A run whose thread has a small stack reaches its own limit sooner. */
  public static final int MAX_DEPTH = 10_000;

  private static final int MAX_NUMBER_LENGTH = 1_000;
  private static final int MAX_SHOWN_WORD = 40;
  private static final int CHARACTERS_PER_STEP = 8;
  private static final int STEPS_PER_VALUE = 2;
  private static final int END = -1;
  private static final int FIRST_CAPACITY = 24;

  private final Run run;
  private final DataModel model;
  private final Namespace script;
  private final RecordShapes shapes;
  private final Str text;
  private int position;

  /** The items of all containers that are still open. A member is a key and then a value. */
  private Object[] pending = new Object[FIRST_CAPACITY];

  private int pendingCount;

  /** Where each key among those starts, at the same index. */
  private int[] keyOffsets = new int[FIRST_CAPACITY];

  private JsonReader(Run run, DataModel model, Namespace script, Str text, RecordShapes shapes) {
    this.script = script;
    this.shapes = shapes;
    this.run = run;
    this.model = model;
    this.text = text;
  }

  /**
   * Reads a text that holds a value and nothing else, for a script.
   *
   * @throws JsonException with the position of the first fault
   */
  public static Object read(Run run, DataModel model, Namespace script, Str text) {
    return read(run, model, script, text, RecordShapes.forOneRun(model));
  }

  /** As above, sharing keys with other data. */
  public static Object read(
      Run run, DataModel model, Namespace script, Str text, RecordShapes shapes) {
    run.step(text.length() / CHARACTERS_PER_STEP);
    JsonReader reader = new JsonReader(run, model, script, text, shapes);
    if (reader.skipSpace() == END) {
      throw reader.invalid("there is no value");
    }
    Object value = reader.value(1);
    if (reader.skipSpace() != END) {
      throw reader.invalid("there is more text after the value");
    }
    return value;
  }

  private Object value(int depth) {
    run.step(STEPS_PER_VALUE);
    int c = skipSpace();
    if (c == '"') {
      return string();
    } else if (c == '[' || c == '{') {
      if (depth > MAX_DEPTH) {
        throw refusal(position, "the JSON is nested more than " + MAX_DEPTH + " deep");
      }
      run.descend(depth);
      position++;
      return c == '[' ? array(depth) : object(depth);
    }
    return c == '-' || isDigit(c) ? number() : word();
  }

  // Containers

  private Object array(int depth) {
    int first = pendingCount;
    for (boolean more = !accept(']'); more; more = nextItem(']')) {
      hold(value(depth + 1));
    }
    Object[] items = Arrays.copyOfRange(pending, first, pendingCount);
    release(first);
    return model.makeList(run, items);
  }

  private Object object(int depth) {
    int first = pendingCount;
    for (boolean more = !accept('}'); more; more = nextItem('}')) {
      if (skipSpace() != '"') {
        throw unexpected("a key in double quotes");
      }
      int offset = position;
      hold(string());
      keyOffsets[pendingCount - 1] = offset;
      if (!accept(':')) {
        throw unexpected("':'");
      }
      hold(value(depth + 1));
    }
    Object[] keys = new Object[(pendingCount - first) / 2];
    Object[] values = new Object[keys.length];
    for (int member = 0; member < keys.length; member++) {
      keys[member] = pending[first + 2 * member];
      values[member] = pending[first + 2 * member + 1];
    }
    release(first);
    Object map = shapes.makeMap(run, script, keys, values);
    if (map == null) {
      throw repeatedKey(keys, first);
    }
    return map;
  }

  private JsonException repeatedKey(Object[] keys, int first) {
    Set<Object> seen = new HashSet<>();
    int member = 0;
    while (seen.add(keys[member])) {
      member++;
    }
    return refusal(
        keyOffsets[first + 2 * member],
        "the key \"" + ((Str) keys[member]).abbreviated() + "\" occurs twice in one object");
  }

  /** An item is charged for while it waits, since its container may never be closed. */
  private void hold(Object item) {
    run.allocate(Cost.SLOT);
    if (pendingCount == pending.length) {
      pending = Arrays.copyOf(pending, pendingCount + pendingCount / 2);
      keyOffsets = Arrays.copyOf(keyOffsets, pending.length);
    }
    pending[pendingCount++] = item;
  }

  /** Drops the items of the innermost container, which is then charged for them instead. */
  private void release(int first) {
    run.refundTo(run.bytesUsed() - (long) Cost.SLOT * (pendingCount - first));
    pendingCount = first;
  }

  /** Reads the comma or closer after an item, and tells whether another item follows. */
  private boolean nextItem(char closer) {
    if (accept(closer)) {
      return false;
    } else if (!accept(',')) {
      throw unexpected("',' or '" + closer + "'");
    } else if (skipSpace() == closer) {
      throw invalid("a comma cannot come before '" + closer + "'");
    }
    return true;
  }

  // Scalars

  private Str string() {
    int start = position;
    position = text.indexOfUnquotable(start + 1);
    return peek() == '"' ? text.substring(run, start + 1, position++) : escapedString(start);
  }

  /** Reads on from the first character that needs care. */
  private Str escapedString(int start) {
    StrBuilder unescaped = null;
    int copied = start + 1;
    for (int c = peek(); c != '"'; c = peek()) {
      if (c == '\\') {
        unescaped = unescaped == null ? new StrBuilder(run) : unescaped;
        unescaped.append(text, copied, position).appendCodePoint(whole(escape(), start));
        copied = position;
      } else if (c < ' ') {
        throw c == END
            ? unexpected("'\"'")
            : invalid(
                "a string cannot hold " + describe(c) + " as it is: write an escape such as \\n");
      } else {
        whole(c, start);
        position++;
      }
    }
    int end = position++;
    return unescaped == null
        ? text.substring(run, copied, end)
        : unescaped.append(text, copied, end).build();
  }

  private int whole(int codePoint, int stringStart) {
    if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
      throw refusal(stringStart, "the string has half of a surrogate pair, which is no character");
    }
    return codePoint;
  }

  private int escape() {
    position++;
    int simple = "\"\\/bfnrt".indexOf(peek());
    if (simple >= 0) {
      position++;
      return "\"\\/\b\f\n\r\t".charAt(simple);
    }
    char unit = codeUnit();
    if (Character.isHighSurrogate(unit) && skip('\\') && peek() == 'u') {
      char low = codeUnit();
      return Character.isLowSurrogate(low) ? Character.toCodePoint(unit, low) : unit;
    }
    return unit;
  }

  private char codeUnit() {
    if (!skip('u')) {
      throw unexpected("one of \" \\ / b f n r t u after the backslash");
    }
    int unit = 0;
    for (int count = 0; count < 4; count++, position++) {
      if (peek() == END || !HexFormat.isHexDigit(peek())) {
        throw unexpected("four hexadecimal digits");
      }
      unit = unit << 4 | HexFormat.fromHexDigit(peek());
    }
    return (char) unit;
  }

  /** Reads the usual forms, such as 12 and 19.99, in one pass. Returns null for any other. */
  private @Nullable Object shortNumber() {
    int first = peek() == '-' ? position + 1 : position;
    int limit = Math.min(text.length(), position + NumberParser.MAX_SHORT_LENGTH);
    int point = -1;
    long digits = 0;
    int at = first;
    for (; at < limit; at++) {
      int c = text.codePointAt(at);
      if (isDigit(c)) {
        digits = digits * 10 + c - '0';
      } else if (c == '.' && point < 0) {
        point = at;
      } else if (c == ',' || c == '}' || c == ']') {
        break;
      } else {
        return null;
      }
    }
    int wholeDigits = (point < 0 ? at : point) - first;
    if (at == limit
        || digits == 0
        || point == at - 1
        || wholeDigits == 0
        || (wholeDigits > 1 && text.codePointAt(first) == '0')) {
      return null;
    }
    long signed = first > position ? -digits : digits;
    position = at;
    return point < 0 ? (Object) signed : NumberParser.shortFraction(run, signed, at - point - 1);
  }

  private Object number() {
    Object usual = shortNumber();
    return usual != null ? usual : anyNumber();
  }

  private Object anyNumber() {
    int start = position;
    if (skip('-') && peek() == 'I') {
      return word();
    }
    if (!skip('0')) {
      digits();
    } else if (isDigit(peek())) {
      throw invalid("a number cannot have leading zeros");
    }
    int integerEnd = position;
    if (skip('.')) {
      digits();
    }
    if (skip('e') || skip('E')) {
      position += peek() == '+' || peek() == '-' ? 1 : 0;
      digits();
    }
    if (position - start > MAX_NUMBER_LENGTH) {
      throw refusal(start, "the number has more than " + MAX_NUMBER_LENGTH + " characters");
    }
    return convert(start, position == integerEnd);
  }

  private Object convert(int start, boolean isInteger) {
    Object number;
    try {
      number = NumberParser.literal(run, text.toString(start, position));
    } catch (ScriptError tooLarge) {
      throw refusal(start, "the number is too large for a decimal");
    }
    if (isInteger && number instanceof Double) {
      throw refusal(
          start,
          "the integer does not fit in 64 bits: quote it to keep its digits, or add .0 to round it");
    } else if (!Arithmetic.isFinite(number)) {
      throw refusal(start, "the number is too large for a double");
    }
    return number;
  }

  private void digits() {
    if (!isDigit(peek())) {
      throw unexpected("a digit");
    }
    while (isDigit(peek())) {
      position++;
    }
  }

  private Object word() {
    int end = position;
    while (end < text.length()
        && end - position < MAX_SHOWN_WORD
        && (Character.isLetterOrDigit(text.codePointAt(end)) || text.codePointAt(end) == '_')) {
      end++;
    }
    String word = text.toString(position, end);
    Object value =
        switch (word) {
          case "true" -> true;
          case "false" -> false;
          case "null" -> Nil.NIL;
          case "" -> throw unexpected("a value");
          case "NaN", "Infinity" -> throw invalid("NaN and Infinity are not allowed");
          default -> throw invalid("'" + word + "' is no value; a string needs double quotes");
        };
    position = end;
    return value;
  }

  // Characters

  private int peek() {
    return position < text.length() ? text.codePointAt(position) : END;
  }

  /** Skips white space, and returns the character after it. */
  private int skipSpace() {
    int c = peek();
    while (c <= ' ' && (c == ' ' || c == '\n' || c == '\r' || c == '\t')) {
      position++;
      c = peek();
    }
    return c;
  }

  private boolean skip(char wanted) {
    boolean found = peek() == wanted;
    position += found ? 1 : 0;
    return found;
  }

  /** As {@link #skip}, after any white space. */
  private boolean accept(char wanted) {
    skipSpace();
    return skip(wanted);
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  // Faults

  /** Names the usual mistakes of people who type JSON, or else says what was expected. */
  private JsonException unexpected(String wanted) {
    int c = peek();
    if (c == END) {
      return invalid("the text ends before the value does");
    } else if (c == '\'' || (c >= 0x2018 && c <= 0x201F)) {
      return invalid(
          "strings need plain double quotes, not "
              + (c == '\'' ? "" : "the typographic ")
              + Character.toString(c));
    } else if (c != ' ' && Character.isSpaceChar(c)) {
      return invalid(describe(c) + " is a no-break or other special space");
    }
    return invalid(
        c == '/' ? "comments are not allowed" : "expected " + wanted + " but found " + describe(c));
  }

  private static String describe(int c) {
    return c >= ' ' && c < 0x7F ? "'" + (char) c + "'" : String.format(Locale.ROOT, "U+%04X", c);
  }

  private JsonException invalid(String reason) {
    return refusal(position, "invalid JSON: " + reason);
  }

  private JsonException refusal(int offset, String message) {
    int line = 1;
    int lineStart = 0;
    for (int at = 0; at < offset; at++) {
      int c = text.codePointAt(at);
      if (c == '\n' || c == '\r') {
        line += c == '\n' && at > 0 && text.codePointAt(at - 1) == '\r' ? 0 : 1;
        lineStart = at + 1;
      }
    }
    return new JsonException(message, line, offset - lineStart + 1);
  }
}
