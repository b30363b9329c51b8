package dev.pbc.compiler.syntax;

import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * Skips the rest of a statement that failed to parse. Its brackets may not match, so indentation is
 * used as a second clue. When in doubt it skips more, because missing a real error is better than
 * reporting a false one.
 */
final class Recovery {
  /** Indentation is measured only this far, since each statement on a line may measure it. */
  private static final int MAX_INDENT = 200;

  private final Parser<?, ?> parser;
  private final Token first;
  private final @Nullable Bracket enclosing;
  private final int baseDepth;
  private final int indent;

  /**
   * Whether the statement is indented within its block. If so, a closing brace at the same
   * indentation belongs to the statement.
   */
  private final boolean indentedInBlock;

  Recovery(Parser<?, ?> parser, Token first, @Nullable Bracket enclosing) {
    this.parser = parser;
    this.first = first;
    this.enclosing = enclosing;
    this.baseDepth = enclosing == null ? 0 : enclosing.depth();
    this.indent = indentOf(parser.source, first);
    this.indentedInBlock =
        enclosing != null && indent > indentOf(parser.source, enclosing.opener());
  }

  /** Skips to the next statement or to the end of the block. If there is neither, parsing ends. */
  void skipStatement() {
    while (!parser.at(Kind.END)) {
      if (parser.peek().start() > first.start() && atBoundary()) {
        parser.bracket = enclosing;
        return;
      }
      if (Bracket.closes(parser.peek())) {
        skipCloser();
      } else {
        parser.skipToken();
      }
    }
    throw parser.diagnostics.toCompileError();
  }

  private boolean atBoundary() {
    Token next = parser.peek();
    Token last = parser.previous();
    if (!(next.newlineBefore() || next.is("}") || last.is(";")) || ownBrace() != null) {
      return false;
    }
    if (next.is("}")) {
      return enclosing != null
          && !(indentedInBlock && next.newlineBefore() && indentOf(parser.source, next) >= indent);
    }
    if (Bracket.closes(next) || (next.isWord() && parser.continuesStatement(next))) {
      return false;
    }
    boolean inBrackets = parser.bracketDepth() > baseDepth;
    if (last.is(";") && !inBrackets) {
      return true;
    }
    if (!next.newlineBefore() || indentOf(parser.source, next) > indent) {
      return false;
    }
    if (last.is(";")) {
      return true;
    }
    // Where "if" is an operator too, it still starts a statement at the start of a line.
    boolean isOperator = parser.operators.followsOperand(next) && (inBrackets || !next.is("if"));
    if (next.is("{") || next.is(",") || isOperator) {
      return false;
    }
    if (parser.lineBreaks == LineBreaks.IGNORED) {
      return last.is("}") && !inBrackets;
    }
    return !(inBrackets && (last.is(",") || Bracket.opens(last)));
  }

  /**
   * Skips a closing bracket. A brace also closes everything that is open inside it. A round and a
   * square closer are each accepted for the other.
   */
  private void skipCloser() {
    Bracket open = parser.bracket;
    if (parser.at("}")) {
      Bracket brace = ownBrace();
      open = brace == null ? enclosing : brace.outer();
    } else if (open != null && open.depth() > baseDepth && !open.isBrace()) {
      open = open.outer();
    }
    parser.skip();
    parser.bracket = open;
  }

  /** The innermost open brace that the failed statement opened. */
  private @Nullable Bracket ownBrace() {
    Bracket brace = parser.bracket == null ? null : parser.bracket.nearestBrace();
    return brace != null && brace.depth() > baseDepth ? brace : null;
  }

  private static int indentOf(Source source, Token token) {
    int lineStart = source.lineStart(source.line(token.start()));
    int offset = lineStart;
    int end = Math.min(token.start(), lineStart + MAX_INDENT);
    while (offset < end && source.text().charAt(offset) <= ' ') {
      offset++;
    }
    return offset - lineStart;
  }
}
