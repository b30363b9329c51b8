package dev.pbc.runtime.lib.standard;

import static dev.pbc.runtime.lib.standard.StandardLibrary.Part.BASICS;
import static dev.pbc.runtime.lib.standard.StandardLibrary.Part.GROUPS;
import static dev.pbc.runtime.lib.standard.StandardLibrary.Part.TEXT;

import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.json.JsonException;
import dev.pbc.runtime.lib.json.JsonOutput;
import dev.pbc.runtime.lib.json.JsonReader;
import dev.pbc.runtime.lib.json.JsonWriter;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.regex.UnicodeProperty;
import dev.pbc.runtime.lib.text.TextEdit;
import dev.pbc.runtime.lib.text.TextEdit.Side;
import dev.pbc.runtime.lib.text.TextSearch;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import org.jspecify.annotations.Nullable;

/** The functions on strings, and those that turn other values into strings and back. */
final class TextFunctions extends FunctionGroup {
  private static final int CAPITAL_SIGMA = 0x3A3;
  private static final int FINAL_SIGMA = 0x3C2;
  private static final int NEXT_LINE = 0x85;
  private static final int STEPS_PER_PROPERTY = 4;

  TextFunctions(StandardLibrary language, LibraryQuery query) {
    super(language, query);
  }

  @Override
  @Nullable NativeFunction declare() {
    if (is(TEXT, "lower", "s", "In lower case, by Unicode's full mapping and in no locale."))
      return query.of1(
          (run, s) -> TextEdit.lowerCase(run, withFinalSigmas(run, string(run, s, "s"))));
    if (is(TEXT, "upper", "s", "In upper case, likewise: `ß` becomes `SS`."))
      return query.of1((run, s) -> TextEdit.upperCase(run, string(run, s, "s")));
    if (is(TEXT, "trim", "s", "Without white space at either end, no-break spaces included."))
      return query.of1((run, s) -> trim(run, string(run, s, "s")));
    if (is(TEXT, "starts_with", "s t", "Whether `s` starts with `t`."))
      return query.of2(
          (run, s, t) -> TextSearch.startsWith(run, string(run, s, "s"), string(run, t, "t")));
    if (is(TEXT, "ends_with", "s t", "Whether `s` ends with `t`."))
      return query.of2(
          (run, s, t) -> TextSearch.endsWith(run, string(run, s, "s"), string(run, t, "t")));
    if (is(
        TEXT,
        "pad_left",
        "s width fill?",
        "Puts `fill` (a space) before `s` until it is `width` long."))
      return query.of3((run, s, width, fill) -> pad(run, s, width, fill, Side.LEFT));
    if (is(
        TEXT,
        "pad_right",
        "s width fill?",
        "Puts `fill` (a space) after `s` until it is `width` long."))
      return query.of3((run, s, width, fill) -> pad(run, s, width, fill, Side.RIGHT));
    if (is(TEXT, "code_point", "s", "The code point of the first character."))
      return query.of1(this::codePoint);
    if (is(TEXT, "from_code_point", "n", "The character with that code point."))
      return query.of1(this::fromCodePoint);
    if (is(
        GROUPS,
        "groups",
        "r s",
        "The first match of a regex and its groups as a list, or null. A group that took no part is null."))
      return query.of2(this::groups);
    if (is(
        BASICS,
        "split",
        "s separator",
        "A list of the pieces between the separators, empty ones too."))
      return query.of2(this::split);
    if (is(BASICS, "join", "separator a", "The elements as text, with the separator between them."))
      return query.of2(this::join);
    if (is(BASICS, "replace", "s old new", "Replaces every occurrence of `old`."))
      return query.of3(this::replace);
    if (is(BASICS, "to_string", "v", "A string, number, boolean, date or time as text."))
      return query.of1(this::toText);
    if (is(TEXT, "to_json", "v", "The value as one line of JSON.")) return query.of1(this::toJson);
    if (is(TEXT, "from_json", "s", "The value that a JSON text holds."))
      return query.of1(this::fromJson);
    if (is(TEXT, "fail", "message", "Stops with a runtime error that has this message."))
      return query.of1(this::fail);
    return null;
  }

  /**
   * Lowers each capital sigma that ends a word. It is Unicode's only mapping that needs context.
   */
  private static Str withFinalSigmas(Run run, Str text) {
    if (text.isLatin1()) {
      return text;
    }
    StrBuilder out = new StrBuilder(run);
    int copied = 0;
    for (int at = 0; at < text.length(); at++) {
      if (text.codePointAt(at) == CAPITAL_SIGMA
          && isBesideCased(run, text, at, -1)
          && !isBesideCased(run, text, at, 1)) {
        out.append(text, copied, at).appendCodePoint(FINAL_SIGMA);
        copied = at + 1;
      }
    }
    return copied == 0 ? text : out.append(text, copied, text.length()).build();
  }

  /** Whether the nearest character in a direction that case does not ignore is a cased letter. */
  private static boolean isBesideCased(Run run, Str text, int from, int direction) {
    for (int at = from + direction; text.hasIndex(at); at += direction) {
      run.step(STEPS_PER_PROPERTY);
      if (!UnicodeProperty.CASE_IGNORABLE.holdsFor(text.codePointAt(at))) {
        return UnicodeProperty.CASED.holdsFor(text.codePointAt(at));
      }
    }
    return false;
  }

  private static Str trim(Run run, Str text) {
    int from = 0;
    int to = text.length();
    for (; from < to && isSpace(text.codePointAt(from)); from++) {
      run.step(1);
    }
    for (; from < to && isSpace(text.codePointAt(to - 1)); to--) {
      run.step(1);
    }
    return text.substring(run, from, to);
  }

  /** Unicode's White_Space. */
  private static boolean isSpace(int c) {
    return (c >= '\t' && c <= '\r') || c == NEXT_LINE || Character.isSpaceChar(c);
  }

  private Object pad(Run run, Object s, Object width, Object fill, Side side) {
    Str text = string(run, s, "s");
    long length = whole(run, width, "width");
    Str filler = isGiven(fill) ? string(run, fill, "fill") : Str.ofCodePoint(run, ' ');
    if (filler.length() != 1) {
      throw wrongValue(run, "fill", "one character", filler);
    }
    return TextEdit.pad(run, text, length, filler, side);
  }

  private Object codePoint(Run run, Object s) {
    Str text = string(run, s, "s");
    if (text.isEmpty()) {
      throw failure("s is empty");
    }
    return (long) text.codePointAt(0);
  }

  private Object fromCodePoint(Run run, Object n) {
    int c = (int) whole(run, n, "n", 0, Character.MAX_CODE_POINT);
    if (Character.getType(c) == Character.SURROGATE) {
      throw failure(c + " is half of a surrogate pair, which is no character");
    }
    return Str.ofCodePoint(run, c);
  }

  private Object groups(Run run, Object r, Object s) {
    if (!(r instanceof Regex regex)) {
      throw wrongType("r", "a regex", r);
    }
    Object[] groups = regex.groups(run, string(run, s, "s"));
    return groups == null ? Nil.NIL : language.model.makeList(run, groups);
  }

  private Object split(Run run, Object s, Object separator) {
    Str text = string(run, s, "s");
    Str divider = string(run, separator, "separator");
    if (divider.isEmpty()) {
      throw failure("the separator is empty");
    }
    return TextSearch.splitInto(language.newList(run, 0), run, text, divider, Long.MAX_VALUE);
  }

  private Object join(Run run, Object separator, Object a) {
    Str joined =
        Joiner.join(run, string(run, separator, "separator"), collection(a, "a"), language::text);
    if (joined == null) {
      throw failure("a contains itself");
    }
    return joined;
  }

  private Object replace(Run run, Object s, Object old, Object replacement) {
    Str text = string(run, s, "s");
    Str sought = Arithmetic.isNumber(old) ? language.text(run, old) : string(run, old, "old");
    return TextSearch.replace(run, text, sought, string(run, replacement, "new"));
  }

  private Object toText(Run run, Object v) {
    if (!(v instanceof Str
        || v instanceof Boolean
        || v instanceof Moment
        || Arithmetic.isNumber(v))) {
      throw wrongType("v", "a string, number, boolean, date or time", v);
    }
    return language.text(run, v);
  }

  private Object toJson(Run run, Object v) {
    StrBuilder text = new StrBuilder(run);
    try {
      JsonWriter.write(
          run,
          language.model,
          v,
          "v",
          new JsonOutput(new JsonOutput.TextSink(text), JsonOutput.Escaping.MINIMAL));
    } catch (JsonException refusal) {
      throw failure(refusal.reason());
    }
    return text.build();
  }

  private Object fromJson(Run run, Object s) {
    try {
      return JsonReader.read(run, language.model, run.namespace(), string(run, s, "s"));
    } catch (JsonException refusal) {
      throw failure(
          refusal.reason() + " (line " + refusal.line() + ", column " + refusal.column() + ")");
    }
  }

  private Object fail(Run run, Object message) {
    Str text = string(run, message, "message");
    // The one character too many tells the error that it must mark the message as cut short.
    throw new ScriptError(
        text.prefix(run, Math.min(text.length(), Failure.MAX_MESSAGE_LENGTH + 1)));
  }
}
