package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/** The builtins that call a function for each element of an array. */
final class CallbackFunctions {
  private CallbackFunctions() {}

  static Object map(Run run, Object[] arguments) {
    Callable callback = Parameters.callback(run, "array_map", arguments[0]);
    if (arguments.length > 2) {
      return mapSeveral(run, callback, arguments);
    }
    Table source = Parameters.array("array_map", "array", arguments[1]);
    Table results = Table.withCapacity(run, source.size());
    run.hold(results);
    for (Entries entry = new Entries(run, source); entry.next(); ) {
      results.put(run, entry.key(), Elements.share(run.call1(callback, entry.value())));
    }
    return results;
  }

  private static Table mapSeveral(Run run, Callable callback, Object[] arguments) {
    Entries[] columns = new Entries[arguments.length - 1];
    int longest = 0;
    for (int column = 0; column < columns.length; column++) {
      Table source = Parameters.array("array_map", "array", arguments[column + 1]);
      columns[column] = new Entries(run, source);
      longest = Math.max(longest, source.size());
    }
    Table results = Table.withCapacity(run, longest);
    run.hold(results);
    while (results.size() < longest) {
      Object[] row = new Object[columns.length];
      for (int column = 0; column < columns.length; column++) {
        row[column] = columns[column].next() ? columns[column].value() : Nil.NIL;
      }
      results.append(run, Elements.share(run.call(callback, row)));
    }
    return results;
  }

  static Object filter(Run run, Object array, Object callback, Object mode) {
    Table source = Parameters.array("array_filter", "array", array);
    Callable test = callback == Nil.NIL ? null : Parameters.callback(run, "array_filter", callback);
    long passing = Parameters.integer(run, "array_filter", "mode", mode);
    Table kept = Table.empty(run);
    run.hold(kept);
    for (Entries entry = new Entries(run, source); entry.next(); ) {
      Object key = entry.key();
      if (accepts(run, test, passing, key, entry.value())) {
        kept.put(run, key, entry.sharedValue());
      }
    }
    return kept;
  }

  private static boolean accepts(
      Run run, @Nullable Callable test, long passing, Object key, Object value) {
    if (test == null) {
      return PhpConversions.toBool(value);
    }
    return PhpConversions.toBool(
        passing == PhpConstants.FILTER_BOTH
            ? run.call2(test, value, key)
            : run.call1(test, passing == PhpConstants.FILTER_KEY ? key : value));
  }

  static Object reduce(Run run, Object array, Object callback, Object initial) {
    Table source = Parameters.array("array_reduce", "array", array);
    Callable combine = Parameters.callback(run, "array_reduce", callback);
    Object carry = Elements.share(initial);
    for (Entries entry = new Entries(run, source); entry.next(); ) {
      carry = Elements.share(run.call2(combine, carry, entry.value()));
    }
    return carry;
  }
}
