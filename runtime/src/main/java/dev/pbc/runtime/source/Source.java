package dev.pbc.runtime.source;

import dev.pbc.runtime.bytecode.NumberMode;
import java.util.Arrays;

/**
 * The text of one script, with every line ending read as {@code \n} and no byte-order mark. Offsets
 * count the chars of {@link #text()}.
 */
public final class Source {
  /** The most chars in a script: far above real programs, yet safe to hold in a small heap. */
  public static final int MAX_LENGTH = 16 * 1024 * 1024;

  private final String name;
  private final String text;
  private final NumberMode numbers;
  private final boolean marksStatements;
  private final int[] lineStarts;

  /** The offset of each surrogate pair, so that finding a column needs no scan of its line. */
  private final int[] pairStarts;

  /**
   * Reads a script's text as it was saved.
   *
   * @throws CompileError if it is longer than {@link #MAX_LENGTH}
   */
  public Source(String name, String text) {
    this(name, text, NumberMode.BINARY);
  }

  /** As above, for a script that is to be compiled in a mode. */
  public Source(String name, String text, NumberMode numbers) {
    this(name, text, numbers, false);
  }

  private Source(String name, String text, NumberMode numbers, boolean marksStatements) {
    this.marksStatements = marksStatements;
    if (text.length() > MAX_LENGTH) {
      throw tooLarge(name);
    }
    this.name = name;
    this.numbers = numbers;
    this.text = normalize(text);
    this.lineStarts = findLineStarts(this.text);
    this.pairStarts = findPairStarts(this.text);
  }

  /** The error for a script that is too long, for readers that notice before they finish. */
  public static CompileError tooLarge(String name) {
    return new CompileError(
        new Position(name, 1, 1),
        "source is too large: the limit is " + MAX_LENGTH + " characters",
        "split the script, or pass its data in as variables");
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** What the script's literals stand for. */
  public NumberMode numbers() {
    return numbers;
  }

  public Source withNumbers(NumberMode mode) {
    return new Source(name, text, mode, marksStatements);
  }

  /** The same script, to be compiled for measuring coverage; see {@link #marksStatements}. */
  public Source markingStatements() {
    return new Source(name, text, numbers, true);
  }

  /**
   * Whether each statement is to start with an instruction that has its position. Otherwise only
   * those that can fail have one, and {@code return 0} has none.
   */
  public boolean marksStatements() {
    return marksStatements;
  }

  /** The offset at which scanning begins: the end of a leading {@code #!} line, else 0. */
  public int codeStart() {
    return text.startsWith("#!") ? lineEnd(1) : 0;
  }

  public int lineCount() {
    return lineStarts.length;
  }

  /** The line, from 1, that holds an offset. */
  public int line(int offset) {
    return countBelow(lineStarts, clamp(offset) + 1);
  }

  /** Like {@link #line(int)}, but without a search if the offset is on the line guessed. */
  public int line(int offset, int guess) {
    return offset >= lineStart(guess) && offset <= lineEnd(guess) ? guess : line(offset);
  }

  /** The column, from 1 and in code points, of an offset. */
  public int column(int offset) {
    return column(offset, line(offset));
  }

  /** The column of an offset whose line is known. */
  public int column(int offset, int line) {
    int start = lineStart(line);
    int end = clamp(offset);
    int pairs = countBelow(pairStarts, end) - countBelow(pairStarts, start);
    return end - start - pairs + 1;
  }

  public Position position(int offset) {
    int line = line(offset);
    return new Position(name, line, column(offset, line));
  }

  public Range range(int start, int end) {
    return new Range(position(start), position(end));
  }

  /** The inverse of {@link #position}. A place beyond a line's end is at its end. */
  public int offset(Position position) {
    int line = Math.max(1, Math.min(position.line(), lineCount()));
    int start = lineStart(line);
    int length = text.codePointCount(start, lineEnd(line));
    return text.offsetByCodePoints(start, Math.max(0, Math.min(position.column() - 1, length)));
  }

  /** The offset of a line's first char. */
  public int lineStart(int line) {
    return lineStarts[line - 1];
  }

  /** A line without its ending; empty if there is no such line. */
  public String lineText(int line) {
    return line < 1 || line > lineCount() ? "" : text.substring(lineStart(line), lineEnd(line));
  }

  private int lineEnd(int line) {
    return line < lineCount() ? lineStarts[line] - 1 : text.length();
  }

  private int clamp(int offset) {
    return Math.max(0, Math.min(offset, text.length()));
  }

  private static int countBelow(int[] ascending, int limit) {
    int index = Arrays.binarySearch(ascending, limit);
    return index >= 0 ? index : -index - 1;
  }

  private static String normalize(String saved) {
    String text = saved.startsWith("\uFEFF") ? saved.substring(1) : saved;
    return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static int[] findLineStarts(String text) {
    int lines = 1;
    for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      lines++;
    }
    int[] starts = new int[lines];
    for (int line = 1; line < lines; line++) {
      starts[line] = text.indexOf('\n', starts[line - 1]) + 1;
    }
    return starts;
  }

  private static int[] findPairStarts(String text) {
    int[] starts = new int[text.length() - text.codePointCount(0, text.length())];
    for (int at = 0, found = 0; found < starts.length; at++) {
      if (Character.isSupplementaryCodePoint(text.codePointAt(at))) {
        starts[found++] = at;
      }
    }
    return starts;
  }
}
