package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import dev.pbc.runtime.value.Table;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** The builtin {@code json_encode}. */
final class JsonEncoder {
  private final Run run;
  private final StrBuilder out;
  private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

  private JsonEncoder(Run run) {
    this.run = run;
    this.out = new StrBuilder(run);
  }

  static Object encode(Run run, Object value) {
    JsonEncoder encoder = new JsonEncoder(run);
    return encoder.write(value, 1) ? encoder.out.build() : false;
  }

  /** Returns whether JSON can express the value. */
  private boolean write(Object value, int depth) {
    if (value instanceof Table table) {
      return writeEntries(table, table.isList(), depth);
    }
    if (value instanceof Instance instance) {
      return open.add(instance)
          && writeEntries(PhpMembers.visibleProperties(run, instance, null), false, depth)
          && open.remove(instance);
    }
    return writeFlat(value);
  }

  private boolean writeEntries(Table table, boolean list, int depth) {
    run.descend(depth);
    run.step(table.size());
    out.append(list ? "[" : "{");
    String separator = "";
    for (Entries entry = new Entries(run, table); entry.next(); separator = ",") {
      out.append(separator);
      if (!list) {
        writeString(PhpConversions.toStr(run, entry.key()));
        out.append(":");
      }
      if (!write(entry.value(), depth + 1)) {
        return false;
      }
    }
    out.append(list ? "]" : "}");
    return true;
  }

  private boolean writeFlat(Object value) {
    if (value instanceof Str text) {
      writeString(text);
    } else if (value instanceof Double real && Double.isFinite(real)) {
      out.append(NumberText.shortestPhp(run, real).replace('E', 'e'));
    } else if (value instanceof Long || value instanceof Boolean) {
      out.append(value.toString());
    } else if (value == Nil.NIL || value instanceof Callable) {
      out.append(value == Nil.NIL ? "null" : "{}");
    } else {
      return false;
    }
    return true;
  }

  private void writeString(Str text) {
    run.step(text.length());
    out.appendCodePoint('"');
    for (int index = 0; index < text.length(); index++) {
      int c = text.codePointAt(index);
      int escape = "\"\\/\b\f\n\r\t".indexOf(c);
      if (escape >= 0) {
        out.appendCodePoint('\\').appendCodePoint("\"\\/bfnrt".charAt(escape));
      } else if (c >= ' ' && c < 128) {
        out.appendCodePoint(c);
      } else {
        for (char unit : Character.toChars(c)) {
          String hex = Integer.toHexString(unit);
          out.append("\\u").append("0".repeat(4 - hex.length())).append(hex);
        }
      }
    }
    out.appendCodePoint('"');
  }
}
