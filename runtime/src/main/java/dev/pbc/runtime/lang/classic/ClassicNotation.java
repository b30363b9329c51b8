package dev.pbc.runtime.lang.classic;

import dev.pbc.runtime.lang.primi.Notation;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;

/** How Primi Classic writes values. */
final class ClassicNotation extends Notation {
  static final ClassicNotation INSTANCE = new ClassicNotation();

  private ClassicNotation() {
    super("[...]");
  }

  @Override
  public Str text(Run run, Object value) {
    return value instanceof Regex
        ? literal(run, value).concat(run, Str.of("u"))
        : super.text(run, value);
  }

  @Override
  protected String number(Run run, Object number) {
    return NumberText.phpNumber(run, number);
  }

  @Override
  protected void appendString(Run run, StrBuilder out, Str string) {
    out.append("\"").append(string).append("\"");
  }

  @Override
  protected void appendRegex(StrBuilder out, Regex regex) {
    out.append("/").append(regex.pattern()).append("/");
  }

  @Override
  protected boolean isBareKey(Run run, Str key) {
    return false;
  }
}
