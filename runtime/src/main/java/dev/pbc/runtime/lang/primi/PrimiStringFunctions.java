package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.standard.Joiner;
import dev.pbc.runtime.lib.text.Placeholders;
import dev.pbc.runtime.lib.text.TextSearch;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.TextCursor;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The builtins that work on strings. */
final class PrimiStringFunctions {
  // Finding a digest's provider is slow, and so is hashing on a processor without instructions for
  // it.
  private static final int STEPS_PER_DIGEST = 8;
  private static final int HASHED_BYTES_PER_STEP = 8;

  /** The default of a parameter that only some forms of a function need. */
  enum Argument {
    OMITTED
  }

  private PrimiStringFunctions() {}

  static Object digest(Run run, String algorithm, Object value) {
    Str text = PrimiArguments.text(run, value);
    run.step(STEPS_PER_DIGEST);
    run.allocateArray(text.length(), text.isLatin1() ? 2 : 4);
    byte[] bytes = text.toString(run).getBytes(StandardCharsets.UTF_8);
    run.step(bytes.length / HASHED_BYTES_PER_STEP);
    try {
      return Str.of(
          run, HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(bytes)));
    } catch (NoSuchAlgorithmException e) {
      throw new ScriptError("This Java runtime does not provide " + algorithm, e);
    }
  }

  static Object match(Run run, Object regex, Object subject) {
    Str match = PrimiArguments.regex(regex).firstMatch(run, PrimiArguments.string(subject));
    return match == null ? false : match;
  }

  static Object shuffle(Run run, Object subject) {
    Table characters =
        PrimiArrayFunctions.shuffled(run, new TextCursor(PrimiArguments.string(subject)));
    return join(run, Str.EMPTY, characters);
  }

  static Object contains(Run run, Object subject, Object part) {
    Str text = PrimiArguments.string(subject);
    return part instanceof Regex regex
        ? regex.matches(run, text)
        : TextSearch.contains(run, text, PrimiArguments.text(run, part));
  }

  static Object split(Run run, Object subject, Object separator) {
    Str text = PrimiArguments.string(subject);
    if (separator instanceof Regex regex) {
      return Table.ofArray(run, regex.split(run, text).toArray());
    }
    Str literal = PrimiArguments.string(separator);
    if (literal.isEmpty()) {
      throw new ScriptError("Cannot split by an empty string")
          .withHint("a 'for' loop over a string visits its characters");
    }
    return TextSearch.split(run, text, literal);
  }

  static Object join(Run run, Object separator, Object array) {
    Str joined =
        Joiner.join(
            run,
            PrimiArguments.string(separator),
            PrimiArguments.array(array),
            PrimiNotation.INSTANCE::printed);
    if (joined == null) {
      throw DialectRuntime.containsItself("join");
    }
    return joined;
  }

  static Object replace(Run run, Object subject, Object search, Object replacement) {
    Str text = PrimiArguments.string(subject);
    if (search instanceof Table pairs) {
      return Searches.replacePairs(run, PrimiNotation.INSTANCE, text, pairs);
    }
    if (replacement == Argument.OMITTED) {
      throw PrimiArguments.tooFew(3, 2);
    }
    return search instanceof Regex regex
        ? regex.replaceAll(run, text, PrimiArguments.string(replacement))
        : TextSearch.replace(
            run, text, PrimiArguments.text(run, search), PrimiArguments.string(replacement));
  }

  /** The format comes first, so a placeholder's number is its argument's index. */
  static Object format(Run run, Object[] arguments) {
    Placeholders placeholders = new Placeholders(run, PrimiArguments.string(arguments[0]));
    int given = arguments.length - 1;
    StrBuilder out = new StrBuilder(run);
    int unnumbered = 0;
    boolean anyNumbered = false;
    while (placeholders.next()) {
      if (placeholders.isNumbered() ? unnumbered > 0 : anyNumbered) {
        throw new ScriptError("Cannot combine positional and non-positional placeholders");
      }
      anyNumbered = placeholders.isNumbered();
      int index = anyNumbered ? DialectRuntime.formatPosition(placeholders, given) : ++unnumbered;
      if (index <= given) {
        placeholders.appendLiteral(out).append(PrimiNotation.INSTANCE.text(run, arguments[index]));
      }
    }
    if (unnumbered > given) {
      throw new ScriptError(
          "Not enough arguments passed (expected " + unnumbered + ", got " + given + ")");
    }
    return placeholders.appendLiteral(out).build();
  }
}
