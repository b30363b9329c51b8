package dev.pbc.runtime.source;

/**
 * What a text with a syntax error leaves open at its end. A prompt uses it to tell which of the
 * following lines belong to the entry that failed.
 *
 * @param summary a short text that leaves the same things open. Compiling it with one more line
 *     shows what is open after that line, so the earlier lines need not be read again.
 * @param awaited the token that must come, such as a closing brace; empty if any expression will do
 * @param certain false if no bracket, string or comment is open, and the last statement only lacks
 *     a body or an operand. The next line may then belong to it or not.
 */
public record Unclosed(String summary, String awaited, boolean certain) {}
