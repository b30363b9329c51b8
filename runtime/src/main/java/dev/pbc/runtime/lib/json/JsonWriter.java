package dev.pbc.runtime.lib.json;

import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lib.DataModel;
import dev.pbc.runtime.lib.number.Decimals;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Writes a script's value as JSON. */
public final class JsonWriter {

  private static final int CHARACTERS_PER_STEP = 2;
  private static final int STEPS_PER_VALUE = 2;

  private final Run run;
  private final DataModel model;
  private final JsonOutput json;
  private final String name;
  private final CycleGuard ancestors = new CycleGuard();

  /**
   * The way to the value being written: an {@code Integer} for each item, a {@code Str} for each
   * member.
   */
  private final List<Object> path = new ArrayList<>();

  private JsonWriter(Run run, DataModel model, JsonOutput json, String name) {
    this.run = run;
    this.model = model;
    this.json = json;
    this.name = name;
  }

  /**
   * Writes a value. The output's sink charges for the text.
   *
   * @throws JsonException for a part that JSON cannot hold, with its path starting at {@code name}
   */
  public static void write(Run run, DataModel model, Object value, String name, JsonOutput json) {
    new JsonWriter(run, model, json, name).value(value);
  }

  private void value(Object value) {
    run.step(STEPS_PER_VALUE);
    Table table = model.tableOf(run, value);
    if (table == null && !(value instanceof Sequence)) {
      scalar(value);
      return;
    }
    if (!ancestors.descend(run, value)) {
      throw refusal("contains itself");
    }
    if (table == null || (table == value && model.isList(table))) {
      array((Container) value);
    } else {
      object(table);
    }
    ancestors.leave(value);
  }

  private void scalar(Object value) {
    if (value instanceof Str text) {
      string(text);
    } else if (value instanceof Long || value instanceof Boolean || value == Nil.NIL) {
      json.literal(value == Nil.NIL ? "null" : value.toString());
    } else if (value instanceof Double real) {
      if (!Double.isFinite(real)) {
        throw refusal("is " + real);
      }
      json.number(run, real);
    } else if (value instanceof BigDecimal decimal) {
      json.literal(Decimals.textWithScale(run, decimal));
    } else if (value instanceof Moment moment) {
      string(Str.of(moment.text(run)));
    } else if (value instanceof Regex regex) {
      string(regex.pattern());
    } else {
      throw refusal(value instanceof Callable ? "is a function" : "is not data");
    }
  }

  private void string(Str text) {
    run.step(text.length() / CHARACTERS_PER_STEP);
    json.string(text);
  }

  private void array(Container items) {
    json.begin(true);
    for (int position = 0, index = 0; position < items.end(); position++) {
      Object item = items.glanceAt(run, position);
      if (item != null) {
        part(index++, item);
      }
    }
    json.end(true);
  }

  private void object(Table members) {
    json.begin(false);
    for (int position = 0; position < members.end(); position++) {
      Object member = members.glanceAt(run, position);
      if (member != null) {
        Str key = nameOf(members, members.keyAt(position));
        string(key);
        json.colon();
        part(key, member);
      }
    }
    json.end(false);
  }

  /**
   * Different keys that are not strings have different texts, so only a string can clash with one.
   */
  private Str nameOf(Table members, Object key) {
    if (key instanceof Str text) {
      return text;
    }
    Str text = Str.of(textOf(key));
    if (members.get(run, text) != null) {
      throw refusal("has two keys that are both \"" + text.abbreviated() + "\" as text");
    }
    return text;
  }

  private String textOf(Object key) {
    if (key instanceof Double real) {
      return NumberText.shortestC(run, real);
    } else if (key instanceof Number) {
      return NumberText.exact(run, key);
    } else if (key instanceof Boolean || key == Nil.NIL) {
      return key == Nil.NIL ? "null" : key.toString();
    }
    throw refusal("has a key that is not data");
  }

  private void part(Object step, Object value) {
    path.add(step);
    value(value);
    path.remove(path.size() - 1);
  }

  private JsonException refusal(String fault) {
    StringBuilder place = new StringBuilder(name);
    for (int at = 0; at < path.size() && place.length() < Failure.MAX_NAME_LENGTH; at++) {
      place.append(
          path.get(at) instanceof Str key ? "." + key.abbreviated() : "[" + path.get(at) + "]");
    }
    return new JsonException(
        Failure.shortened(place.toString(), Failure.MAX_NAME_LENGTH) + " " + fault, 0, 0);
  }
}
