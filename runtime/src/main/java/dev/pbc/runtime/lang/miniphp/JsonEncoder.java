package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.lib.json.JsonOutput;
import dev.pbc.runtime.lib.number.Decimals;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import dev.pbc.runtime.value.Table;
import java.math.BigDecimal;

/** The builtin {@code json_encode}. */
final class JsonEncoder {
  private final Run run;
  private final StrBuilder text;
  private final JsonOutput json;
  private final CycleGuard ancestors = new CycleGuard();

  private JsonEncoder(Run run) {
    this.run = run;
    this.text = new StrBuilder(run);
    this.json = new JsonOutput(new JsonOutput.TextSink(text), JsonOutput.Escaping.PHP);
  }

  static Object encode(Run run, Object value) {
    JsonEncoder encoder = new JsonEncoder(run);
    return encoder.write(value, 1) ? encoder.text.build() : false;
  }

  /** Returns whether JSON can express the value. */
  private boolean write(Object value, int depth) {
    if (value instanceof Table table) {
      return writeEntries(table, table.isList(), depth);
    }
    if (!(value instanceof Instance instance)) {
      return writeScalar(value);
    }
    if (!ancestors.enter(instance)) {
      return false;
    }
    boolean written = writeEntries(PhpMembers.visibleProperties(run, instance, null), false, depth);
    ancestors.leave(instance);
    return written;
  }

  private boolean writeEntries(Table table, boolean list, int depth) {
    run.descend(depth);
    run.step(table.size());
    json.begin(list);
    for (Entries entry = new Entries(run, table); entry.next(); ) {
      if (!list) {
        writeScalar(PhpConversions.toStr(run, entry.key()));
        json.colon();
      }
      if (!write(entry.value(), depth + 1)) {
        return false;
      }
      text.releaseTheRest();
    }
    json.end(list);
    return true;
  }

  private boolean writeScalar(Object value) {
    if (value instanceof Str string) {
      run.step(string.length());
      json.string(string);
    } else if (value instanceof Double real && Double.isFinite(real)) {
      json.literal(NumberText.shortestPhp(run, real).replace('E', 'e'));
    } else if (value instanceof BigDecimal decimal) {
      json.literal(Decimals.textWithScale(run, decimal));
    } else if (value instanceof Moment moment) {
      json.string(Str.of(moment.text(run)));
    } else if (value instanceof Long || value instanceof Boolean) {
      json.literal(value.toString());
    } else if (value == Nil.NIL || value instanceof Callable) {
      json.literal(value == Nil.NIL ? "null" : "{}");
    } else {
      return false;
    }
    return true;
  }
}
