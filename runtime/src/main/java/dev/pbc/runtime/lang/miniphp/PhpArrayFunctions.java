package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The builtins on arrays that call no script code. */
final class PhpArrayFunctions {
  private PhpArrayFunctions() {}

  static Object keys(Run run, Object array) {
    Table source = Parameters.array("array_keys", "array", array);
    Table keys = Table.withCapacity(run, source.size());
    for (Entries entry = new Entries(run, source); entry.next(); ) {
      keys.append(run, entry.key());
    }
    return keys;
  }

  static Object values(Run run, Object array) {
    Table source = Parameters.array("array_values", "array", array);
    Table values = Table.withCapacity(run, source.size());
    for (Entries entry = new Entries(run, source); entry.next(); ) {
      values.append(run, entry.sharedValue());
    }
    return values;
  }

  static Object hasKey(Run run, Object key, Object array) {
    Table table = Parameters.array("array_key_exists", "array", array);
    if (!PhpConversions.isScalarOrNull(key)) {
      throw Parameters.wrongType("array_key_exists", "key", "int|string", key);
    }
    return table.has(run, Elements.key(key));
  }

  static Object contains(Run run, Object needle, Object haystack, Object strict) {
    return keyOf(run, "in_array", needle, haystack, strict) != null;
  }

  static Object search(Run run, Object needle, Object haystack, Object strict) {
    return Objects.requireNonNullElse(keyOf(run, "array_search", needle, haystack, strict), false);
  }

  private static @Nullable Object keyOf(
      Run run, String function, Object needle, Object haystack, Object strict) {
    Table table = Parameters.array(function, "haystack", haystack);
    boolean exact = Parameters.bool(function, "strict", strict);
    for (Entries entry = new Entries(run, table); entry.nextAfterGarbage(); ) {
      if (exact
          ? PhpComparison.identical(run, needle, entry.value())
          : PhpComparison.equal(run, needle, entry.value())) {
        return entry.key();
      }
    }
    return null;
  }

  static Object merge(Run run, Object[] arrays) {
    Table merged = Table.empty(run);
    for (Object array : arrays) {
      Table source = Parameters.array("array_merge", "arrays", array);
      for (Entries entry = new Entries(run, source); entry.next(); ) {
        add(run, merged, entry.key(), entry.sharedValue(), false);
      }
    }
    return merged;
  }

  /** A string key is kept. An integer key is renumbered, unless it is to be preserved. */
  private static void add(Run run, Table target, Object key, Object value, boolean preserveKey) {
    if (preserveKey || key instanceof Str) {
      target.put(run, key, value);
    } else {
      target.append(run, value);
    }
  }

  static Object slice(Run run, Object[] arguments) {
    Table source = Parameters.array("array_slice", "array", arguments[0]);
    Span span = Span.of(run, "array_slice", source.size(), arguments[1], arguments[2]);
    boolean preserveKeys = Parameters.bool("array_slice", "preserve_keys", arguments[3]);
    Table slice = Table.withCapacity(run, span.to() - span.from());
    // If the table has no holes, the nth entry is at position n, so the entries before the slice
    // need not be walked.
    int rank = source.size() == source.end() ? span.from() : 0;
    for (int position = rank; rank < span.to(); position++) {
      run.step(1);
      Object value = source.valueAt(position);
      if (value != null && rank++ >= span.from()) {
        add(run, slice, source.keyAt(position), Elements.share(value), preserveKeys);
      }
    }
    return slice;
  }

  static Object reverse(Run run, Object array, Object preserve) {
    Table source = Parameters.array("array_reverse", "array", array);
    boolean preserveKeys = Parameters.bool("array_reverse", "preserve_keys", preserve);
    Table reversed = Table.withCapacity(run, source.size());
    run.step(source.size());
    for (int position = source.end() - 1; position >= 0; position--) {
      Object value = source.valueAt(position);
      if (value != null) {
        add(run, reversed, source.keyAt(position), Elements.share(value), preserveKeys);
      }
    }
    return reversed;
  }

  static Object sum(Run run, Object array) {
    Object sum = 0L;
    for (Entries entry = new Entries(run, Parameters.array("array_sum", "array", array));
        entry.nextAfterGarbage(); ) {
      Object term = PhpConversions.toOperand(run, entry.value());
      if (term != null) {
        sum = Arithmetic.sum(run, sum, term);
      }
    }
    return sum;
  }

  static Object fill(Run run, Object startIndex, Object count, Object value) {
    long first = Parameters.integer(run, "array_fill", "start_index", startIndex);
    long size = Parameters.integer(run, "array_fill", "count", count);
    if (size < 0) {
      throw Parameters.wrongValue("array_fill", "count", "must be greater than or equal to 0");
    }
    if (size > 0 && first + (size - 1) < first) {
      throw Parameters.wrongValue("array_fill", "count", "is too large for that first index");
    }
    Table filled = Table.withCapacity(run, size);
    run.step(size);
    Elements.share(value);
    for (long offset = 0; offset < size; offset++) {
      filled.put(run, first + offset, value);
    }
    return filled;
  }

  // These change the array that they are given.

  static Object push(Run run, Object[] arguments) {
    Table table = Parameters.array("array_push", "array", arguments[0]);
    for (int index = 1; index < arguments.length; index++) {
      table.append(run, Elements.share(arguments[index]));
    }
    return (long) table.size();
  }

  static Object pop(Run run, Object array) {
    return Objects.requireNonNullElse(
        Parameters.array("array_pop", "array", array).pop(run), Nil.NIL);
  }

  static Object shift(Run run, Object array) {
    Table table = Parameters.array("array_shift", "array", array);
    Entries entry = new Entries(run, table);
    if (!entry.next()) {
      return Nil.NIL;
    }
    Object first = entry.value();
    if (table.hasIndex(0)) {
      // The elements of a list are moved down in place, so using it as a queue allocates nothing.
      for (int position = 0; entry.next(); position++) {
        table.setAt(run, position, entry.value());
      }
      table.pop(run);
    } else {
      Table rest = Table.empty(run);
      while (entry.next()) {
        add(run, rest, entry.key(), entry.value(), false);
      }
      table.replaceContents(rest);
    }
    return first;
  }
}
