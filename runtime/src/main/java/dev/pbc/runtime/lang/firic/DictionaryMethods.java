package dev.pbc.runtime.lang.firic;

import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/** The methods of dictionaries. Searches look at values, not keys. */
final class DictionaryMethods {
  static final String PREFIX = "dict.";

  private DictionaryMethods() {}

  private static String title(LibraryQuery query) {
    return PREFIX + query.found().name();
  }

  static @Nullable NativeFunction declare(LibraryQuery query) {
    if (query.is("contains")) return NativeFunction.of2(title(query), DictionaryMethods::contains);
    if (query.is("find")) return NativeFunction.of2(title(query), DictionaryMethods::find);
    if (query.is("insert")) return NativeFunction.of3(title(query), DictionaryMethods::insert);
    if (query.is("keys"))
      return NativeFunction.of1(title(query), (run, receiver) -> column(run, receiver, true));
    if (query.is("remove")) return NativeFunction.of2(title(query), DictionaryMethods::remove);
    if (query.is("values"))
      return NativeFunction.of1(title(query), (run, receiver) -> column(run, receiver, false));
    return null;
  }

  private static Object contains(Run run, Object receiver, Object wanted) {
    return positionOf(run, FiricValues.dictionary(receiver), wanted, 0) >= 0;
  }

  private static Object find(Run run, Object receiver, Object wanted) {
    Table dictionary = FiricValues.dictionary(receiver);
    Sequence keys = Sequence.withCapacity(run, 0);
    int position = positionOf(run, dictionary, wanted, 0);
    for (; position >= 0; position = positionOf(run, dictionary, wanted, position + 1)) {
      keys.append(run, dictionary.keyAt(position));
    }
    return keys;
  }

  private static int positionOf(Run run, Table dictionary, Object wanted, int from) {
    for (int position = from; position < dictionary.end(); position++) {
      run.step(1);
      Object value = dictionary.valueAt(position);
      if (value != null && FiricValues.equal(run, value, wanted)) {
        return position;
      }
    }
    return -1;
  }

  private static Object insert(Run run, Object receiver, Object value, Object key) {
    FiricValues.dictionary(receiver).put(run, Indexing.key(key), value);
    return receiver;
  }

  private static Object remove(Run run, Object receiver, Object key) {
    Table dictionary = FiricValues.dictionary(receiver);
    if (Indexing.lookUp(run, dictionary, key) != null) {
      dictionary.remove(run, key);
    }
    return receiver;
  }

  /** All the keys, or all the values. */
  private static Object column(Run run, Object receiver, boolean keys) {
    Table dictionary = FiricValues.dictionary(receiver);
    Sequence column = Sequence.withCapacity(run, dictionary.size());
    for (int position = 0; position < dictionary.end(); position++) {
      Object value = dictionary.valueAt(position);
      if (value != null) {
        column.append(run, keys ? dictionary.keyAt(position) : value);
      }
    }
    return column;
  }
}
