package dev.pbc.cli.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.runtime.value.Str;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one JSON value. */
public final class JsonReader {
  /** Far above real data, and far below what the stack holds. */
  public static final int MAX_DEPTH = 10_000;

  /** Parsing a number takes more than linear time. */
  private static final int MAX_NUMBER_LENGTH = 1_000;

  private final JsonParser parser;
  private final String name;
  private final Exit exit;

  private JsonReader(JsonParser parser, String name, Exit exit) {
    this.parser = parser;
    this.name = name;
    this.exit = exit;
  }

  /**
   * Reads a text that holds a value and nothing else.
   *
   * @param name what an error calls the text
   * @param exit how the command ends if the text is refused
   */
  public static @Nullable Object read(String text, String name, Exit exit) {
    // Jackson's limits are switched off, because our own give a position and a plainer message.
    StreamReadConstraints none =
        StreamReadConstraints.builder()
            .maxNestingDepth(Integer.MAX_VALUE)
            .maxNumberLength(Integer.MAX_VALUE)
            .maxStringLength(Integer.MAX_VALUE)
            .maxNameLength(Integer.MAX_VALUE)
            .build();
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(none)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();
    try (JsonParser parser = factory.createParser(text.toCharArray())) {
      return new JsonReader(parser, name, exit).document(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private @Nullable Object document(String text) throws IOException {
    boolean complete = false;
    try {
      if (parser.nextToken() == null) {
        throw new CommandError(exit, name, "invalid JSON: there is no value");
      }
      Object value = value(1);
      complete = true;
      if (parser.nextToken() != null) {
        throw refusal("invalid JSON: there is more text after the value");
      }
      return value;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation() != null ? e.getLocation() : parser.currentLocation();
      throw refusal(
          at,
          "invalid JSON: "
              + (complete ? "there is more text after the value" : explain(e, text, at)));
    }
  }

  private @Nullable Object value(int depth) throws IOException {
    return switch (parser.currentToken()) {
      case START_ARRAY -> array(depth);
      case START_OBJECT -> object(depth);
      case VALUE_STRING -> string();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number();
      case VALUE_TRUE -> true;
      case VALUE_FALSE -> false;
      default -> null;
    };
  }

  private List<@Nullable Object> array(int depth) throws IOException {
    checkDepth(depth);
    List<@Nullable Object> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(depth + 1));
    }
    return items;
  }

  private Map<String, @Nullable Object> object(int depth) throws IOException {
    checkDepth(depth);
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = string();
      if (members.containsKey(key)) {
        throw refusal("the key \"" + Str.of(key).abbreviated() + "\" occurs twice in one object");
      }
      parser.nextToken();
      members.put(key, value(depth + 1));
    }
    return members;
  }

  private void checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw refusal("the JSON is nested more than " + MAX_DEPTH + " deep");
    }
  }

  private String string() throws IOException {
    String text = parser.getText();
    if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw refusal("the string has half of a surrogate pair, which is no character");
    }
    return text;
  }

  private Object number() throws IOException {
    if (parser.getTextLength() > MAX_NUMBER_LENGTH) {
      throw refusal("the number has more than " + MAX_NUMBER_LENGTH + " characters");
    }
    if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT) {
      if (parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
        throw refusal(
            "the integer does not fit in 64 bits: quote it to keep its digits, or add .0 to round"
                + " it");
      }
      return parser.getLongValue();
    }
    double number = parser.getDoubleValue();
    if (Double.isInfinite(number)) {
      throw refusal("the number is too large for a double");
    }
    return number;
  }

  /** Rewords Jackson's message, leaving out its advice to Java programmers. */
  private static String explain(JsonProcessingException failure, String text, JsonLocation at) {
    String message = failure.getOriginalMessage();
    int offset = (int) Math.max(0, at.getCharOffset());
    char culprit = offset < text.length() ? text.charAt(offset) : ' ';
    if (message.startsWith("Unexpected end-of-input")) {
      return "the text ends before the value does";
    } else if (culprit == '\'' || (culprit >= 0x2018 && culprit <= 0x201F)) {
      return "strings need plain double quotes, not "
          + (culprit == '\'' ? "" : "the typographic ")
          + culprit;
    } else if (culprit != ' ' && Character.isSpaceChar(culprit)) {
      return String.format(
          Locale.ROOT, "U+%04X is a no-break or other special space", (int) culprit);
    } else if ((culprit == ']' || culprit == '}')
        && text.substring(0, offset).stripTrailing().endsWith(",")) {
      return "a comma cannot come before '" + culprit + "'";
    } else if (message.contains("maybe a (non-standard) comment")) {
      return "comments are not allowed";
    } else if (message.startsWith("Unrecognized token")) {
      return message.replaceFirst("(?s)Unrecognized token ('.*'): was.*", "$1")
          + " is no value; a string needs double quotes";
    } else if (message.startsWith("Non-standard token")) {
      return "NaN and Infinity are not allowed";
    }
    String plain =
        message.replaceAll("(?s)(: enable `| \\(for \\w+ starting at).*| ?\\(code [^)]*\\)", "");
    return Character.toLowerCase(plain.charAt(0)) + plain.substring(1);
  }

  private CommandError refusal(String message) {
    return refusal(parser.currentTokenLocation(), message);
  }

  private CommandError refusal(JsonLocation at, String message) {
    return new CommandError(exit, name + ":" + at.getLineNr() + ":" + at.getColumnNr(), message);
  }
}
