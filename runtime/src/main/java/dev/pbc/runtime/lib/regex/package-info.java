/**
 * Regular expressions in PCRE's dialect, matched under the meter. The JDK's engine cannot serve: it
 * recurses on the Java stack, and its work cannot be counted.
 *
 * <pre>
 * pattern --RegexParser--&gt; tree --RegexEmitter--&gt; RegexProgram --Matcher--&gt; positions
 * </pre>
 *
 * <p>{@link dev.pbc.runtime.lib.regex.Regex} is the only public type. A program is immutable and
 * shared between threads; a matcher belongs to one call. Positions count code points.
 *
 * <p>The matcher is a backtracking machine with a position, registers (group bounds and loop
 * counters) and two stacks on the heap: the <em>choices</em> it has not tried yet, and a
 * <em>trail</em> of overwritten registers that restores them when it returns to a choice. Atomic
 * groups and lookarounds just drop choices, so matching never recurses. Each instruction run and
 * each character scanned costs one step, and a stack is paid for before it grows.
 *
 * <p>Compiling takes time and memory in proportion to the pattern's length, because a counted
 * repeat is a loop with a counter, never a row of copies. Only the parser recurses, and it limits
 * its depth.
 *
 * <p>The parts of PCRE that are refused are listed in {@code docs/languages/primi.md}, and a test
 * holds that list to the engine.
 */
@NullMarked
package dev.pbc.runtime.lib.regex;

import org.jspecify.annotations.NullMarked;
