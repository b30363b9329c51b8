package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;

/** How modern Primi writes values. */
final class PrimiNotation extends Notation {
  static final PrimiNotation INSTANCE = new PrimiNotation();

  private PrimiNotation() {
    super("*recursion*");
  }

  @Override
  protected String number(Run run, Object number) {
    return Arithmetic.isZero(number) ? "0" : NumberText.phpNumber(run, number);
  }

  @Override
  protected void appendString(Run run, StrBuilder out, Str string) {
    run.scan(8L * string.length());
    out.reserve(string.length() + 2L).append("\"");
    for (int index = 0; index < string.length(); index++) {
      int c = string.codePointAt(index);
      switch (c) {
        case '\\', '"' -> out.append("\\").appendCodePoint(c);
        case '\n' -> out.append("\\n");
        case '\t' -> out.append("\\t");
        default -> out.appendCodePoint(c);
      }
    }
    out.append("\"");
  }

  @Override
  protected void appendRegex(StrBuilder out, Regex regex) {
    out.append("r\"").append(regex.pattern()).append("\"");
  }

  /** A key is bare if it looks like a number, which may have blanks before it but not after. */
  @Override
  protected boolean isBareKey(Run run, Str key) {
    return !key.isEmpty()
        && key.codePointAt(key.length() - 1) > ' '
        && NumberParser.isNumeric(run, key);
  }
}
