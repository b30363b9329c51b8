package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.lib.text.TextEdit;
import dev.pbc.runtime.lib.text.TextEdit.Side;
import dev.pbc.runtime.lib.text.TextSearch;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import dev.pbc.runtime.value.Table;

/** The builtins on strings. */
final class PhpStringFunctions {
  private PhpStringFunctions() {}

  static Object substr(Run run, Object string, Object offset, Object length) {
    Str text = Parameters.string(run, "substr", "string", string);
    Span span = Span.of(run, "substr", text.length(), offset, length);
    return text.substring(run, span.from(), span.to());
  }

  static Object strpos(Run run, Object haystack, Object needle, Object offset) {
    Str text = Parameters.string(run, "strpos", "haystack", haystack);
    Str sought = Parameters.string(run, "strpos", "needle", needle);
    long start = Parameters.integer(run, "strpos", "offset", offset);
    long from = start < 0 ? start + text.length() : start;
    if (from < 0 || from > text.length()) {
      throw Parameters.wrongValue("strpos", "offset", "must be contained in the haystack");
    }
    int found = TextSearch.indexOf(run, text, sought, (int) from);
    return found == TextSearch.NOT_FOUND ? false : (Object) (long) found;
  }

  static Object replace(Run run, Object search, Object replacement, Object subject) {
    Object sought = stringOrArray(run, "search", search);
    Object substitute =
        sought instanceof Table
            ? stringOrArray(run, "replace", replacement)
            : Parameters.string(run, "str_replace", "replace", replacement);
    if (!(subject instanceof Table subjects)) {
      return replaceIn(run, sought, substitute, stringOrArray(run, "subject", subject));
    }
    Table results = Table.empty(run);
    for (Entries entry = new Entries(run, subjects); entry.next(); ) {
      results.put(run, entry.key(), replaceIn(run, sought, substitute, entry.value()));
    }
    return results;
  }

  private static Object stringOrArray(Run run, String parameter, Object value) {
    return value instanceof Table ? value : Parameters.string(run, "str_replace", parameter, value);
  }

  private static Str replaceIn(Run run, Object search, Object replacement, Object subject) {
    Str text = PhpConversions.toStr(run, subject);
    if (!(search instanceof Table searches)) {
      return TextSearch.replace(
          run, text, PhpConversions.toStr(run, search), PhpConversions.toStr(run, replacement));
    }
    long held = run.mark();
    Entries matching = replacement instanceof Table table ? new Entries(run, table) : null;
    for (Entries entry = new Entries(run, searches); entry.next(); ) {
      Object substitute =
          matching == null ? replacement : matching.next() ? matching.value() : Str.EMPTY;
      text =
          TextSearch.replace(
              run,
              text,
              PhpConversions.toStr(run, entry.value()),
              PhpConversions.toStr(run, substitute));
      text.releaseAllElse(run, held);
    }
    return text;
  }

  static Object repeat(Run run, Object string, Object times) {
    Str text = Parameters.string(run, "str_repeat", "string", string);
    long count = Parameters.integer(run, "str_repeat", "times", times);
    if (count < 0) {
      throw Parameters.wrongValue("str_repeat", "times", "must be greater than or equal to 0");
    }
    return TextEdit.repeat(run, text, count);
  }

  static Object split(Run run, Object string, Object length) {
    Str text = Parameters.string(run, "str_split", "string", string);
    long size = Math.min(Parameters.integer(run, "str_split", "length", length), Integer.MAX_VALUE);
    if (size < 1) {
      throw Parameters.wrongValue("str_split", "length", "must be greater than 0");
    }
    Table pieces = Table.withCapacity(run, (text.length() + size - 1) / size);
    for (long from = 0; from < text.length(); from += size) {
      run.step(1);
      pieces.append(
          run, text.substring(run, (int) from, (int) Math.min(from + size, text.length())));
    }
    return pieces;
  }

  static Object pad(Run run, Object[] arguments) {
    Str text = Parameters.string(run, "str_pad", "string", arguments[0]);
    long width = Parameters.integer(run, "str_pad", "length", arguments[1]);
    Str filler = Parameters.string(run, "str_pad", "pad_string", arguments[2]);
    long type = Parameters.integer(run, "str_pad", "pad_type", arguments[3]);
    if (filler.isEmpty()) {
      throw Parameters.wrongValue("str_pad", "pad_string", "must be a non-empty string");
    }
    if (type < PhpConstants.PAD_LEFT || type > PhpConstants.PAD_BOTH) {
      throw Parameters.wrongValue(
          "str_pad", "pad_type", "must be STR_PAD_LEFT, STR_PAD_RIGHT, or STR_PAD_BOTH");
    }
    Side side =
        type == PhpConstants.PAD_LEFT
            ? Side.LEFT
            : type == PhpConstants.PAD_RIGHT ? Side.RIGHT : Side.BOTH;
    return TextEdit.pad(run, text, width, filler, side);
  }

  static Object implode(Run run, Object separator, Object array) {
    boolean arrayAlone = array == Nil.NIL && separator instanceof Table;
    Str glue = arrayAlone ? Str.EMPTY : Parameters.string(run, "implode", "separator", separator);
    Table values = Parameters.array("implode", "array", arrayAlone ? separator : array);
    StrBuilder joined = new StrBuilder(run);
    Str before = Str.EMPTY;
    for (Entries entry = new Entries(run, values); entry.next(); before = glue) {
      joined.append(before).append(PhpConversions.toStr(run, entry.value()));
      joined.releaseTheRest();
    }
    return joined.build();
  }

  static Object explode(Run run, Object separator, Object string, Object limit) {
    Str divider = Parameters.string(run, "explode", "separator", separator);
    Str text = Parameters.string(run, "explode", "string", string);
    long most = Parameters.integer(run, "explode", "limit", limit);
    if (divider.isEmpty()) {
      throw Parameters.wrongValue("explode", "separator", "cannot be empty");
    }
    Table parts = TextSearch.split(run, text, divider, most < 0 ? Long.MAX_VALUE : most);
    for (long surplus = most; surplus < 0 && parts.size() > 0; surplus++) {
      parts.pop(run);
    }
    return parts;
  }
}
