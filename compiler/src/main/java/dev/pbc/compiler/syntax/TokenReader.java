package dev.pbc.compiler.syntax;

import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A parser's view of the tokens: the coming one, the open brackets, and errors about them. */
public abstract class TokenReader {
  /** How deep brackets may nest. Nesting without brackets has the same limit, counted apart. */
  public static final int MAX_NESTING = 1_000;

  private static final int MAX_QUOTED_LENGTH = 40;

  protected final Source source;

  /** For errors after which the statement can still be parsed to its end. */
  protected final Diagnostics diagnostics;

  final LineBreaks lineBreaks;

  /** Null unless the script is being checked. */
  @Nullable Extents extents;

  /** The innermost open bracket. */
  @Nullable Bracket bracket;

  private final Scanner scanner;
  private Token previous;
  private Token coming;

  /** The token after {@link #coming}, if it has been looked at. */
  private @Nullable Token second;

  TokenReader(Scanner scanner, LineBreaks lineBreaks) {
    this.source = scanner.source;
    this.diagnostics = new Diagnostics(scanner);
    this.lineBreaks = lineBreaks;
    this.scanner = scanner;
    this.previous = new Token(Kind.END, "", 0, 0, false, null);
    this.coming = scanner.tokenFrom(source.codeStart());
  }

  final Scanner scanner() {
    return scanner;
  }

  /** Records that a node reaches from an offset to the end of the last token. */
  protected final <T> T spanning(int start, T node) {
    if (extents != null) {
      extents.add(node, start, previous.end());
    }
    return node;
  }

  /**
   * Records the same for a node whose operator has been read. A failure is reported at the
   * operator, at the name after a dot or an arrow, or at the name of a function that is called.
   */
  protected final <T> T operation(int start, Token operator, T node) {
    if (extents != null) {
      extents.anchor(operator.start(), start, previous.end());
      if (operator.is(".") || operator.is("->")) {
        extents.anchor(tokenAfter(operator).start(), start, previous.end());
      } else if (operator.is("(") && extents.tokenAt(start).end() == operator.start()) {
        extents.anchor(start, start, previous.end());
      }
    }
    return spanning(start, node);
  }

  /** Records the same for a call whose failure is reported at its start. */
  protected final <T> T called(int start, T call) {
    if (extents != null) {
      extents.anchor(start, start, previous.end());
    }
    return spanning(start, call);
  }

  // Looking

  /** The coming token. */
  public final Token peek() {
    return coming;
  }

  /** The token after the coming one. */
  public final Token peekSecond() {
    if (second == null) {
      second = scanner.tokenFrom(coming.end());
    }
    return second;
  }

  /** The token after any other, for looking further ahead. Nothing is consumed. */
  public final Token tokenAfter(Token token) {
    return scanner.tokenFrom(token.end());
  }

  /** The token consumed last. */
  public final Token previous() {
    return previous;
  }

  public final boolean at(String keywordOrSymbol) {
    return coming.is(keywordOrSymbol);
  }

  public final boolean at(Kind kind) {
    return coming.is(kind);
  }

  /** Whether a line break comes before the next token, in a place where line breaks matter. */
  public final boolean atLineBreak() {
    return coming.newlineBefore()
        && lineBreaks == LineBreaks.COUNT
        && (bracket == null || bracket.lineBreaksCount());
  }

  /** A token as it was written. */
  public final String spelling(Token token) {
    return source.text().substring(token.start(), token.end());
  }

  // Consuming

  /** Consumes the coming token and gives it. An error token throws its fault instead. */
  public final Token advance() {
    throwIfBad();
    return skip();
  }

  /** Like {@link #advance()}, but the token after the consumed one is read by a special rule. */
  public final Token advance(Supplier<Token> rule) {
    throwIfBad();
    second = scanner.tokenAt(coming.end(), false, rule);
    return skip();
  }

  /** Reads the coming token again by a special rule, and gives the new one unconsumed. */
  public final Token rescan(Supplier<Token> rule) {
    coming = scanner.tokenAt(coming.start(), coming.newlineBefore(), rule);
    second = null;
    return coming;
  }

  public final boolean accept(String keywordOrSymbol) {
    boolean found = at(keywordOrSymbol);
    if (found) {
      skip();
    }
    return found;
  }

  public final Token expect(String keywordOrSymbol) {
    if (!at(keywordOrSymbol)) {
      throw expected("'" + keywordOrSymbol + "'");
    }
    return skip();
  }

  /** Consumes a token of a kind; {@code what} words it for the error, as in "a parameter name". */
  public final Token expect(Kind kind, String what) {
    if (at(kind)) {
      return skip();
    }
    if (kind == Kind.NAME && at(Kind.KEYWORD)) {
      throw expected(what).withHint("'" + coming.text() + "' is a reserved word");
    }
    throw expected(what);
  }

  /** The brace just consumed opens data and not a block, so line breaks in it do not matter. */
  public final void ignoreLineBreaks() {
    if (bracket != null) {
      bracket = Bracket.open(bracket.opener(), false, bracket.outer());
    }
  }

  /** Consumes the coming token, even if it is an error token. */
  final Token skip() {
    Token token = coming;
    if (Bracket.opens(token)) {
      if (bracketDepth() == MAX_NESTING) {
        throw nestedTooDeeply();
      }
      bracket = Bracket.open(token, token.is("{"), bracket);
    } else if (bracket != null && Bracket.closes(token) && token.is(bracket.closer())) {
      bracket = bracket.outer();
    }
    coming = peekSecond();
    second = null;
    previous = token;
    return token;
  }

  /** Makes the first token at or after an offset the coming one. */
  final void restartAt(int offset) {
    coming = scanner.tokenFrom(offset);
    second = null;
    // The grammar may look at the previous token to decide how to read the next. Here it should see
    // the end of a statement.
    previous = new Token(Kind.SYMBOL, ";", offset, offset, false, null);
  }

  final int bracketDepth() {
    return bracket == null ? 0 : bracket.depth();
  }

  // Comma lists, whose opener has been consumed. A trailing comma is allowed.

  /** Reads items up to and including the closer. */
  public final <T> List<T> list(String closer, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (boolean more = !accept(closer); more; more = nextItem(closer)) {
      items.add(item.get());
    }
    return items;
  }

  /** Reads names up to and including the closer. */
  public final List<Token> names(String closer, String what) {
    List<Token> names = new ArrayList<>();
    for (boolean more = !accept(closer); more; more = nextItem(closer)) {
      names.add(expect(Kind.NAME, what));
    }
    return names;
  }

  /** Consumes the comma or closer after an item, and tells whether another item follows. */
  public final boolean nextItem(String closer) {
    if (accept(",")) {
      return !accept(closer);
    }
    if (!accept(closer)) {
      throw expected("',' or '" + closer + "'");
    }
    return false;
  }

  // Errors, for the caller to throw

  public final SyntaxError error(int offset, String message) {
    return new SyntaxError(offset, message, null, false);
  }

  public final SyntaxError error(Token token, String message) {
    return error(token.start(), message);
  }

  /** The coming token is not {@code what} the grammar needs, as in "an expression". */
  public final SyntaxError expected(String what) {
    if (coming.payload() instanceof SyntaxError fault) {
      return fault;
    }
    // What is missing at the end belongs after the last token, not on a blank line below it.
    boolean atEnd = at(Kind.END);
    return new SyntaxError(
        atEnd ? previous.end() : coming.start(),
        "expected " + what + " but found " + describe(coming),
        hintFor(what),
        atEnd);
  }

  private @Nullable String hintFor(String wanted) {
    boolean startsOperand =
        at(Kind.NUMBER) || at(Kind.STRING) || at(Kind.NAME) || at(Kind.VARIABLE);
    if (wanted.equals("';'") && (coming.newlineBefore() || at(Kind.END))) {
      return "the statement on line " + source.line(previous.end()) + " needs a ';' at its end";
    } else if (wanted.startsWith("','") && startsOperand && !coming.newlineBefore()) {
      return "a comma or an operator is missing before it";
    }
    return unclosedBracketHint(wanted);
  }

  private @Nullable String unclosedBracketHint(String wanted) {
    if (bracket == null) {
      return null;
    }
    String closer = bracket.closer();
    boolean wrongCloser = Bracket.closes(coming) && !at(closer) && !bracket.isBrace();
    // In the middle of a line, something else is usually wrong.
    boolean mayBeForgotten = coming.newlineBefore() || at("{") || at(";") || at("}");
    if (!at(Kind.END) && !wrongCloser && !(mayBeForgotten && wanted.endsWith("'" + closer + "'"))) {
      return null;
    }
    int offset = bracket.opener().start();
    String place = "line " + source.line(offset) + ", column " + source.column(offset);
    return "the '"
        + spelling(bracket.opener())
        + "' at "
        + place
        + " is still open"
        + (coming.newlineBefore() && !at(Kind.END) && wanted.startsWith("','")
            ? ", or a comma is missing"
            : "");
  }

  /** A token as an error message shows it. */
  public final String describe(Token token) {
    return switch (token.kind()) {
      case END -> "the end of the input";
      case STRING -> "a string";
      case REGEX -> "a regex";
      default -> {
        String written = spelling(token);
        yield written.codePointCount(0, written.length()) <= MAX_QUOTED_LENGTH
            ? "'" + written + "'"
            : "'" + written.substring(0, written.offsetByCodePoints(0, MAX_QUOTED_LENGTH)) + "...'";
      }
    };
  }

  /** Ends the whole parse, for an error after which there is no safe place to resume. */
  public final CompileError fatal(SyntaxError error) {
    return diagnostics.endWith(error);
  }

  final CompileError nestedTooDeeply() {
    return fatal(
        error(coming, "nested too deeply: the limit is " + MAX_NESTING + " levels")
            .withHint("move inner parts into variables or functions"));
  }

  private void throwIfBad() {
    if (at(Kind.ERROR)) {
      throw (SyntaxError) coming.value();
    }
  }
}
