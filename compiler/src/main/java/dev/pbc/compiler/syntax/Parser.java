package dev.pbc.compiler.syntax;

import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.source.CompileError;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The base of every parser: sequences of statements, each of which may fail without hiding the
 * errors in the others.
 *
 * <p>A {@link SyntaxError} unwinds to the innermost sequence, so a rule that keeps state of its own
 * (such as how many loops are open) restores it in a {@code finally}.
 *
 * @param <E> the type of an expression's tree
 * @param <S> the type of a statement's tree
 */
public abstract class Parser<E, S> extends ExpressionParser<E> {
  private final List<S> topLevel = new ArrayList<>();
  private final Set<String> skippedWords = new HashSet<>();

  /** The offset after the last top-level statement that was parsed. */
  private int parsedUpTo;

  protected Parser(Scanner scanner, PrecedenceTable operators, LineBreaks lineBreaks) {
    super(scanner, operators, lineBreaks);
  }

  /** Reads one statement, with its ending. It consumes a token or throws. */
  protected abstract S statement();

  /** A statement that does nothing but has a position; see {@link Source#marksStatements}. */
  protected abstract S marker(int at);

  /** Whether a {@code ;} may stand where a statement could. */
  protected boolean allowsEmptyStatements() {
    return true;
  }

  /**
   * Whether a word at the start of a line continues the statement above, as {@code else} does.
   * Error recovery uses this.
   */
  protected boolean continuesStatement(Token word) {
    return switch (word.text()) {
      case "else", "elseif", "catch", "finally" -> true;
      default -> false;
    };
  }

  /** Passes over a token during recovery. A language with special rules applies them first. */
  protected void skipToken() {
    skip();
  }

  /**
   * Reads the whole script.
   *
   * @throws CompileError with every error found
   */
  public final List<S> program() {
    try {
      List<S> statements = statements();
      diagnostics.throwIfAny();
      return statements;
    } catch (CompileError error) {
      throw error.withUnclosed(() -> new UnclosedSearch(this).run());
    }
  }

  /** Reads the whole script for checking, and gives what it can whatever errors there are. */
  public final Parsed<S> programDespiteErrors() {
    Extents recorded = new Extents(scanner());
    extents = recorded;
    try {
      return new Parsed<>(program(), List.of(), recorded, Set.of());
    } catch (CompileError error) {
      noteSkipped(parsedUpTo, source.text().length());
      return new Parsed<>(topLevel, error.diagnostics(), recorded, skippedWords);
    }
  }

  private void noteSkipped(int from, int to) {
    if (extents != null && from < to) {
      skippedWords.addAll(
          List.of(source.text().substring(from, to).split("[^\\p{L}\\p{N}_]+", -1)));
    }
  }

  /** Reads statements in braces. */
  public final List<S> block() {
    expect("{");
    List<S> statements = statements();
    expect("}");
    return statements;
  }

  /** Reads statements up to the end of the text or, inside a bracket, a closing brace. */
  public final List<S> statements() {
    Bracket enclosing = bracket;
    List<S> statements = enclosing == null ? topLevel : new ArrayList<>();
    int outerNesting = nesting;
    int outerDepth = expressionDepth;
    int mostLinks = links;
    while (!at(Kind.END) && !(enclosing != null && at("}"))) {
      if (allowsEmptyStatements() && accept(";")) {
        continue;
      }
      Token first = peek();
      links = 0;
      try {
        S statement = spanning(first.start(), statement());
        if (source.marksStatements()) {
          statements.add(marker(first.start()));
        }
        statements.add(statement);
        parsedUpTo = enclosing == null ? previous().end() : parsedUpTo;
      } catch (SyntaxError error) {
        // After an error, a stray closer is most likely that of the statement that failed.
        if (diagnostics.isEmpty() || !Bracket.closes(first)) {
          diagnostics.report(withAdvice(error, first));
        }
        new Recovery(this, first, enclosing).skipStatement();
        noteSkipped(first.start(), previous().end());
        nesting = outerNesting;
        expressionDepth = outerDepth;
      }
      mostLinks = Math.max(mostLinks, links);
    }
    links = mostLinks;
    return statements;
  }

  private SyntaxError withAdvice(SyntaxError error, Token first) {
    boolean isSettled = error.missingCloser() != null || error.message().contains("not supported");
    Habit.Found habit = isSettled ? null : Habit.near(scanner(), first.start(), error.offset());
    if (habit == null) {
      return withStrayWordHint(error, first);
    }
    SyntaxError advised = error.withHint(habit.advice());
    advised.span =
        new Extents.Span(
            habit.start(), Math.max(habit.end(), scanner().spanAt(error.offset()).end()));
    return advised;
  }

  /** Adds advice if the statement failed because it starts with a word such as {@code else}. */
  private SyntaxError withStrayWordHint(SyntaxError error, Token first) {
    boolean stray =
        error.offset() == first.start() && first.is(Kind.KEYWORD) && continuesStatement(first);
    return stray && error.hint() == null ? error.withHint(scanner().adviceOnStray(first)) : error;
  }

  /** Whether a {@code ;}, a closing brace, a line break that counts or the end comes next. */
  public final boolean atStatementEnd() {
    return atLineBreak() || at(";") || at("}") || at(Kind.END);
  }

  /** Requires {@link #atStatementEnd}, and consumes the {@code ;} if that is what comes. */
  public final void endStatement() {
    if (!accept(";") && !atStatementEnd()) {
      throw expected(lineBreaks == LineBreaks.COUNT ? "';' or a new line" : "';'");
    }
  }
}
