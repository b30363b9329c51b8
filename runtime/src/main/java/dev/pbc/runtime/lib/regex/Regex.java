package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Marked;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression as a script value. Threads may share one.
 *
 * <p>The pattern is compiled when it is first matched. If it is not valid, every match throws a
 * {@link ScriptError} that starts with {@code Invalid regex}. A match is never charged for
 * compiling, or its cost would depend on which run came first. A literal is free, like the rest of
 * the script's code. A pattern that is created at run time is charged in advance, in {@link #of}.
 */
public final class Regex extends Marked {
  // The price of each character of a pattern: the steps to compile it, and the bytes to keep it in
  // both programs.
  private static final int STEPS_PER_CHARACTER = 16;
  private static final int BYTES_PER_CHARACTER = 200;

  /** The price of a list's slot, with its share of the arrays that the list has outgrown. */
  private static final int BYTES_PER_PIECE = 16;

  private final Str pattern;

  // Threads that race to compile get equal results, so it does not matter whose is kept.
  private volatile @Nullable RegexProgram withGroups;
  private volatile @Nullable RegexProgram withoutGroups;
  private volatile @Nullable String fault;

  /** Makes a constant, without charging. */
  public Regex(Str pattern) {
    this.pattern = pattern;
  }

  /** Makes a regex while a script runs, charging now for compiling it later. */
  public static Regex of(Meter meter, Str pattern) {
    meter.step(compiledLength(pattern) * STEPS_PER_CHARACTER);
    meter.allocate(footprint(pattern));
    return new Regex(pattern);
  }

  public Str pattern() {
    return pattern;
  }

  /** Whether the pattern matches anywhere in the subject. */
  public boolean matches(Meter meter, Str subject) {
    return new Matcher(program(meter, false), meter, subject).find();
  }

  /** Returns the text of the leftmost match, or null if there is none. */
  public @Nullable Str firstMatch(Meter meter, Str subject) {
    Matcher matcher = new Matcher(program(meter, false), meter, subject);
    return matcher.find() ? subject.substring(meter, matcher.start(), matcher.end()) : null;
  }

  /**
   * Returns the leftmost match followed by its groups, with nil for one that took no part; or null
   * if there is no match.
   */
  public Object @Nullable [] groups(Meter meter, Str subject) {
    RegexProgram program = program(meter, true);
    Matcher matcher = new Matcher(program, meter, subject);
    if (!matcher.find()) {
      return null;
    }
    Object[] groups = new Object[program.groupCount + 1];
    meter.step(groups.length);
    for (int group = 0; group < groups.length; group++) {
      groups[group] =
          matcher.tookPart(group)
              ? subject.substring(meter, matcher.start(group), matcher.end(group))
              : Nil.NIL;
    }
    return groups;
  }

  /**
   * Replaces every match, empty ones too. In the replacement, <code>$n</code>, <code>${n}</code>
   * and <code>\n</code>, with one or two digits, give a group (nothing if it is unset or absent). A
   * backslash makes a following dollar or backslash literal, as everything else is.
   */
  public Str replaceAll(Meter meter, Str subject, Str replacement) {
    Replacement template = new Replacement(meter, replacement);
    Matcher matcher = new Matcher(program(meter, template.usesGroups()), meter, subject);
    if (!matcher.find()) {
      return subject;
    }
    StrBuilder result = new StrBuilder(meter);
    int copied = 0;
    do {
      result.append(subject, copied, matcher.start());
      template.appendTo(result, subject, matcher);
      copied = matcher.end();
    } while (matcher.find());
    return result.append(subject, copied, subject.length()).build();
  }

  /** Returns the text before, between and after the matches, empty pieces too. */
  public List<Str> split(Meter meter, Str subject) {
    Matcher matcher = new Matcher(program(meter, false), meter, subject);
    List<Str> pieces = new ArrayList<>();
    boolean found;
    do {
      int from = matcher.end();
      found = matcher.find();
      meter.allocate(BYTES_PER_PIECE);
      pieces.add(subject.substring(meter, from, found ? matcher.start() : subject.length()));
    } while (found);
    return pieces;
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(footprint(pattern));
    visitor.reference(pattern);
  }

  private RegexProgram program(Meter meter, boolean wantsGroups) {
    RegexProgram cached = wantsGroups ? withGroups : withoutGroups;
    if (cached != null) {
      return cached;
    }
    // Compiling takes no steps, so a script with many long literals must be stopped by the clock.
    meter.checkClock();
    return compile(wantsGroups);
  }

  private RegexProgram compile(boolean wantsGroups) {
    String message = fault;
    if (message == null) {
      try {
        RegexProgram program = new RegexProgram(pattern, wantsGroups);
        if (wantsGroups) {
          withGroups = program;
        } else {
          withoutGroups = program;
        }
        return program;
      } catch (InvalidPatternException e) {
        // The message is kept. Otherwise a script could catch the error in a loop, and have the
        // pattern parsed each time without paying.
        message = e.describe();
        fault = message;
      }
    }
    throw new ScriptError(message);
  }

  private static long footprint(Str pattern) {
    return Cost.OBJECT + compiledLength(pattern) * BYTES_PER_CHARACTER;
  }

  /**
   * The length to charge for. It is one more than the pattern's, for the fixed part of the program.
   * A pattern that is too long is refused without being parsed, so it costs no more.
   */
  private static long compiledLength(Str pattern) {
    return 1L + (pattern.length() > RegexParser.MAX_LENGTH ? 0 : pattern.length());
  }
}
