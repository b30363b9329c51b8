package dev.pbc.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pbc.cli.records.TableWriter;
import dev.pbc.cli.records.TableWriter.Row;
import dev.pbc.cli.run.ResultText;
import dev.pbc.runtime.lib.DataModel;
import dev.pbc.runtime.lib.json.JsonOutput;
import dev.pbc.runtime.lib.json.JsonWriter;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** Turns a script's value into a row of a table. The text is charged as output. */
final class ResultCells {
  private final Run run;
  private final DataModel model;
  private final String name;

  /** An error calls the value by the name. */
  ResultCells(Run run, DataModel model, String name) {
    this.run = run;
    this.model = model;
    this.name = name;
  }

  /**
   * A map has a cell for each key, a list one for each element, and any other value is one cell.
   *
   * @throws JsonException if a part of it is not data
   */
  Row rowOf(Object value) {
    Table table = model.tableOf(run, value);
    if (table == null && !(value instanceof Sequence)) {
      return value == Nil.NIL
          ? Row.EMPTY
          : new Row(new String[] {TableWriter.SINGLE_COLUMN}, new String[] {cellOf(value, name)});
    }
    Container parts = table != null ? table : (Container) value;
    Table map = table == null || (table == value && model.isList(table)) ? null : table;
    String[] names = new String[run.allocateArray(parts.size(), 2 * Cost.SLOT)];
    String[] cells = new String[names.length];
    for (int position = 0, column = 0; position < parts.end(); position++) {
      Object part = parts.valueAt(position);
      if (part != null) {
        run.step(1);
        Object key = map != null ? map.keyAt(position) : (Object) (column + 1L);
        names[column] = key instanceof Str text ? javaText(text) : json(key, "a key of " + name);
        cells[column] = cellOf(part, names[column]);
        column++;
      }
    }
    return new Row(names, cells);
  }

  private String cellOf(Object value, String column) {
    if (value instanceof Str text) {
      run.output(text.utf8Length() + 1);
      return TableWriter.textCell(javaText(text));
    } else if (value instanceof Moment moment) {
      return cellOf(Str.of(run, moment.text(run)), column);
    } else if (value instanceof Long || (value instanceof Double real && Double.isFinite(real))) {
      String digits =
          value instanceof Double real ? JsonOutput.textOf(run, real) : value.toString();
      run.output(digits.length() + 1L);
      return digits;
    }
    return value == Nil.NIL ? "" : json(value, column);
  }

  private String javaText(Str text) {
    run.allocate(Cost.OBJECT + 2L * text.length());
    return text.toString();
  }

  private String json(Object value, String path) {
    ResultText text = new ResultText(run);
    JsonWriter.write(run, model, value, path, new JsonOutput(text, JsonOutput.Escaping.MINIMAL));
    return new String(text.toBytes(), UTF_8);
  }
}
