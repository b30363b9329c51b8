package dev.pbc.runtime.lang.firic;

import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods of dictionaries. Searches look at values, not keys. */
final class DictionaryMethods {
  static final String PREFIX = "dict.";
  static final List<String> NAMES =
      List.of("contains", "find", "insert", "keys", "remove", "values");

  private DictionaryMethods() {}

  static @Nullable NativeFunction named(String name) {
    String title = PREFIX + name;
    return switch (name) {
      case "contains" -> NativeFunction.of2(title, DictionaryMethods::contains);
      case "find" -> NativeFunction.of2(title, DictionaryMethods::find);
      case "insert" -> NativeFunction.of3(title, DictionaryMethods::insert);
      case "keys" -> NativeFunction.of1(title, (run, receiver) -> column(run, receiver, true));
      case "remove" -> NativeFunction.of2(title, DictionaryMethods::remove);
      case "values" -> NativeFunction.of1(title, (run, receiver) -> column(run, receiver, false));
      default -> null;
    };
  }

  private static Object contains(Run run, Object receiver, Object wanted) {
    return positionOf(run, FiricValues.dictionary(receiver), wanted, 0) >= 0;
  }

  private static Object find(Run run, Object receiver, Object wanted) {
    Table dictionary = FiricValues.dictionary(receiver);
    Sequence keys = Sequence.withCapacity(run, 0);
    int position = positionOf(run, dictionary, wanted, 0);
    for (; position >= 0; position = positionOf(run, dictionary, wanted, position + 1)) {
      keys.add(run, dictionary.keyAt(position));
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
    FiricValues.dictionary(receiver).put(run, key, value);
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
        column.add(run, keys ? dictionary.keyAt(position) : value);
      }
    }
    return column;
  }
}
