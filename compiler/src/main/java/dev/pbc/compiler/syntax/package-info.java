/**
 * Scanning, parsing and error recovery, as all front ends share them.
 *
 * <p>A language supplies a {@link Vocabulary} and a {@link Scanner}, which make {@link Token}s on
 * demand, and a {@link PrecedenceTable} and a {@link Parser}, which make its tree. Keywords and
 * symbols are matched by their text, and a place is an offset into the source.
 *
 * <p>The base classes watch the brackets go by. From that alone they know whether a line break
 * counts, which opener an error should point to, how deep the nesting is, and where to resume after
 * an error. A whole calculator:
 *
 * <pre>{@code
 * final class CalcScanner extends Scanner {
 *   CalcScanner(Source source) { super(source, Vocabulary.of("", "+ - * ** ( ) ;")); }
 *
 *   protected boolean skipComment() { return skipLineComment("#"); }
 *
 *   protected Token scan() {
 *     return skipDigits() ? token(Kind.NUMBER, Long.valueOf(lexeme())) : symbol();
 *   }
 * }
 *
 * final class CalcParser extends Parser<Node, Node> {
 *   static final PrecedenceTable OPERATORS =
 *       PrecedenceTable.loosestFirst().left("+ -").left("*").prefix("-").right("**").build();
 *
 *   CalcParser(Source source) { super(new CalcScanner(source), OPERATORS, LineBreaks.COUNT); }
 *
 *   protected Node statement() { Node value = expression(); endStatement(); return value; }
 *
 *   protected Node operand() {
 *     if (at("(")) return parenthesized();
 *     return new Literal(expect(Kind.NUMBER, "an expression").value());
 *   }
 *
 *   protected Node prefix(Token sign, Node operand) { return new Negate(operand); }
 *
 *   protected Node infix(Node left, Token sign, Node right) { return new Binary(sign, left, right); }
 * }
 *
 * List<Node> statements = new CalcParser(source).program();
 * }</pre>
 *
 * <p>Where a token depends on its context the parser decides: {@code rescan(scanner::regex)} reads
 * the coming {@code /} again by another rule, and {@code advance(scanner::templatePart)} reads what
 * follows the coming token by one.
 *
 * <p>The error of a failed parse can also tell what the text leaves open, which a prompt needs to
 * find the end of an entry that failed. {@link UnclosedSearch} works that out on demand.
 */
@NullMarked
package dev.pbc.compiler.syntax;

import org.jspecify.annotations.NullMarked;
