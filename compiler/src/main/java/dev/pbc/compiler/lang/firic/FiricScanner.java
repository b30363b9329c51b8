package dev.pbc.compiler.lang.firic;

import dev.pbc.compiler.syntax.PlainScanner;
import dev.pbc.compiler.syntax.Vocabulary;
import dev.pbc.runtime.source.Source;

/** The tokens of Firic. */
final class FiricScanner extends PlainScanner {
  private static final Vocabulary VOCABULARY =
      Vocabulary.of(
          "break continue else elseif export for func if import in let return var while",
          "( ) [ ] { } , ; : . ? ~ ! == != < <= > >= ** // * / % + - << >> & ^ | && || "
              + "= **= //= *= /= %= += -= <<= >>= &= ^= |= &&= ||=");

  FiricScanner(Source source) {
    super(source, VOCABULARY, /* stringsSpanLines= */ false);
  }

  @Override
  protected boolean skipComment() {
    return skipLineComment("--");
  }

  @Override
  protected void escape(StringBuilder content, char quote) {
    if (skip('n')) {
      content.append('\n');
    } else if (peek() == '\\' || peek() == quote) {
      content.append(text.charAt(position++));
    } else {
      reject(position - 1, "invalid escape sequence", "the escapes are \\\\, \\\" and \\n");
    }
  }
}
