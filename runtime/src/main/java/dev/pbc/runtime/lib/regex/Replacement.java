package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;

/** The template that replaces a match. It is read again each time, so that nothing is kept. */
final class Replacement {
  private static final int NOT_A_GROUP = -1;

  private final Meter meter;
  private final Str template;

  /** How far the template has been read. */
  private int offset;

  Replacement(Meter meter, Str template) {
    this.meter = meter;
    this.template = template;
  }

  /** Whether it refers to any group but the whole match. */
  boolean usesGroups() {
    meter.step(template.length());
    for (offset = 0; offset < template.length(); ) {
      int group = readGroup();
      if (group > 0) {
        return true;
      }
      if (group == NOT_A_GROUP) {
        readLiteral();
      }
    }
    return false;
  }

  void appendTo(StrBuilder result, Str subject, Matcher match) {
    meter.step(template.length());
    for (offset = 0; offset < template.length(); ) {
      int group = readGroup();
      if (group == NOT_A_GROUP) {
        result.appendCodePoint(readLiteral());
      } else {
        result.append(subject, match.start(group), match.end(group));
      }
    }
  }

  // group = "$" digits | "${" digits "}" | "\" digits, with one or two digits
  private int readGroup() {
    if (!isAt(offset, '$') && !isAt(offset, '\\')) {
      return NOT_A_GROUP;
    }
    boolean braced = isAt(offset, '$') && isAt(offset + 1, '{');
    int firstDigit = offset + (braced ? 2 : 1);
    int end = firstDigit;
    int group = 0;
    while (end < firstDigit + 2 && isDigit(end)) {
      group = 10 * group + template.codePointAt(end++) - '0';
    }
    if (end == firstDigit || (braced && !isAt(end, '}'))) {
      return NOT_A_GROUP;
    }
    offset = braced ? end + 1 : end;
    return group;
  }

  private int readLiteral() {
    if (isAt(offset, '\\') && (isAt(offset + 1, '\\') || isAt(offset + 1, '$'))) {
      offset++;
    }
    return template.codePointAt(offset++);
  }

  private boolean isAt(int index, char c) {
    return index < template.length() && template.codePointAt(index) == c;
  }

  private boolean isDigit(int index) {
    return index < template.length()
        && template.codePointAt(index) >= '0'
        && template.codePointAt(index) <= '9';
  }
}
