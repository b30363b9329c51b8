package dev.pbc.compiler.syntax;

import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Unclosed;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a text that failed to parse leaves open at its end.
 *
 * <p>The parser's own record of brackets cannot tell, because recovery drops brackets and some
 * errors end the parse early. So this reads all the tokens again, without the grammar. It passes
 * over them with {@link Parser#skipToken}, which knows the language's regexes and templates.
 */
final class UnclosedSearch {
  /** The keywords, in any of the languages, that start a statement which has a body. */
  private static final Set<String> HEADS =
      Set.of(
          Vocabulary.split(
              "if else elseif while for foreach function func class try catch finally when"));

  /** An open bracket or keyword block, and those around it. */
  private record Open(String opener, String closer, @Nullable Open outer) {
    boolean isBrace() {
      return opener.equals("{");
    }

    boolean isKeywordBlock() {
      return Characters.isNameStart(opener.charAt(0));
    }
  }

  /**
   * A point at which the search can be resumed: an offset from which the rest of the text scans the
   * same without what precedes it, and the state there.
   */
  private record Checkpoint(int offset, @Nullable Open open, @Nullable Token head) {}

  private final Parser<?, ?> parser;
  private final String text;

  private @Nullable Open open;

  /** The keyword of the top-level statement whose body has not ended yet. */
  private @Nullable Token head;

  /** The last line that has one of the {@link #HEADS}, at any depth. */
  private int headLine;

  private Checkpoint checkpoint;

  UnclosedSearch(Parser<?, ?> parser) {
    this.parser = parser;
    this.text = parser.source.text();
    this.checkpoint = new Checkpoint(parser.source.codeStart(), null, null);
  }

  @Nullable Unclosed run() {
    parser.restartAt(checkpoint.offset());
    while (!parser.at(Kind.END)) {
      Token token = parser.peek();
      // A symbol is no checkpoint, because its meaning may depend on the token before it. Nor is an
      // error token, which may be the end of a comment.
      if (Bracket.opens(token) || !(token.is(Kind.SYMBOL) || token.is(Kind.ERROR))) {
        checkpoint = new Checkpoint(token.start(), open, head);
      }
      String missingCloser = passOver(token);
      if (missingCloser != null) {
        return unclosed(missingCloser, true);
      }
    }
    Token last = parser.previous();
    if (open != null) {
      return unclosed(outermost(open).closer(), true);
    } else if (parser.scanner().introducesBody(last)) {
      return unclosed("", true);
    } else if (head != null) {
      return unclosed("{", false);
    }
    return parser.operators.followsOperand(last) ? unclosed("", false) : null;
  }

  /** Consumes a token. Gives the missing closer if it is a string or comment that never ends. */
  private @Nullable String passOver(Token token) {
    // The parser's limits on nesting and chains must not end the search.
    parser.bracket = null;
    parser.nesting = 0;
    parser.links = 0;
    try {
      parser.skipToken();
    } catch (SyntaxError | CompileError faultInTemplate) {
      // A letter may come before the opening quote.
      return leaveTemplate(
          text.charAt(token.start() + (Character.isLetter(text.charAt(token.start())) ? 1 : 0)));
    }
    Token read = parser.previous();
    if (read.payload() instanceof SyntaxError fault && fault.missingCloser() != null) {
      if (fault.endedEarly()) {
        return fault.missingCloser();
      }
      countBracketsAtEndOf(read);
    } else if (read.isFixed()) {
      count(read);
    }
    return null;
  }

  /** Resumes after the next quote, when something inserted in a string does not parse. */
  private @Nullable String leaveTemplate(char quote) {
    for (int at = parser.peek().start(); at < text.length(); at++) {
      if (text.charAt(at) == quote) {
        parser.restartAt(at + 1);
        return null;
      } else if (text.charAt(at) == '\\') {
        at++;
      }
    }
    return String.valueOf(quote);
  }

  /**
   * A one-line string without its closing quote runs to the end of the line, as in {@code
   * print("a)}. The brackets at its very end were meant as code, so they are counted.
   */
  private void countBracketsAtEndOf(Token string) {
    int from = string.end();
    while (from > string.start() && ")]}{,; \t".indexOf(text.charAt(from - 1)) >= 0) {
      from--;
    }
    for (int at = from; at < string.end(); at++) {
      if (text.charAt(at) != '{' || headLine == parser.source.line(at)) {
        count(new Token(Kind.SYMBOL, text.substring(at, at + 1), at, at + 1, false, null));
      }
    }
    checkpoint = new Checkpoint(string.end(), open, head);
  }

  private void count(Token token) {
    if (HEADS.contains(token.text())) {
      headLine = parser.source.line(token.start());
      head = open == null ? token : head;
    }
    String closer =
        Bracket.opens(token) ? Bracket.closerOf(token) : parser.scanner().endOfKeywordBlock(token);
    if (closer != null) {
      open = new Open(token.text(), closer, open);
    } else if (open != null && token.is(open.closer())) {
      open = open.outer();
    } else if (Bracket.closes(token) || token.is(";")) {
      closeMismatched(token);
    }
    if (open == null && (token.is(";") || token.is("}"))) {
      head = null;
    }
  }

  /**
   * Handles a closer that does not match the innermost opener. A brace closes everything that is
   * open inside its partner. Any other closer closes the innermost round or square bracket. A
   * closer or a semicolon also ends any keyword block.
   */
  private void closeMismatched(Token token) {
    while (open != null && open.isKeywordBlock()) {
      open = open.outer();
    }
    Open partner = token.is("}") ? open : null;
    while (partner != null && !partner.isBrace()) {
      partner = partner.outer();
    }
    if (partner != null) {
      open = partner.outer();
    } else if (open != null && !open.isBrace() && !token.is(";")) {
      open = open.outer();
    }
  }

  private static Open outermost(Open innermost) {
    Open outermost = innermost;
    while (outermost.outer() != null) {
      outermost = outermost.outer();
    }
    return outermost;
  }

  private Unclosed unclosed(String awaited, boolean certain) {
    Deque<String> parts = new ArrayDeque<>();
    parts.push(text.substring(checkpoint.offset()));
    for (Open around = checkpoint.open(); around != null; around = around.outer()) {
      parts.push(around.opener());
    }
    Token keyword = checkpoint.head();
    // A keyword that opens a block is among the openers already, or else its block has ended.
    if (keyword != null && parser.scanner().endOfKeywordBlock(keyword) == null) {
      parts.push(keyword.text());
    }
    return new Unclosed(String.join("\n", parts), awaited, certain);
  }
}
