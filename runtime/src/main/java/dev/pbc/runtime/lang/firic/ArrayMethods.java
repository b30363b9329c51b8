package dev.pbc.runtime.lang.firic;

import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.value.Intrinsic;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import org.jspecify.annotations.Nullable;

/** The methods of arrays. Those that change the receiver return it. */
final class ArrayMethods {
  static final String PREFIX = "array.";

  private static final Long AT_END = -1L;

  private ArrayMethods() {}

  private static String title(LibraryQuery query) {
    return PREFIX + query.found().name();
  }

  static @Nullable NativeFunction declare(LibraryQuery query) {
    if (query.is("contains")) return NativeFunction.of2(title(query), ArrayMethods::contains);
    if (query.is("find")) return NativeFunction.of2(title(query), ArrayMethods::find);
    if (query.is("insert"))
      return NativeFunction.of3(title(query), ArrayMethods::insert)
          .withDefaults(AT_END)
          .withIntrinsics(Intrinsic.ADD_ITEM);
    if (query.is("randelement"))
      return NativeFunction.of1(title(query), ArrayMethods::randomElement);
    if (query.is("remove")) return NativeFunction.of2(title(query), ArrayMethods::remove);
    if (query.is("reverse")) return NativeFunction.of1(title(query), ArrayMethods::reverse);
    if (query.is("sort"))
      return NativeFunction.of2(title(query), ArrayMethods::sort).withDefaults(false);
    return null;
  }

  private static Object contains(Run run, Object receiver, Object wanted) {
    return indexOf(run, FiricValues.array(receiver), wanted, 0) >= 0;
  }

  private static Object find(Run run, Object receiver, Object wanted) {
    Sequence array = FiricValues.array(receiver);
    Sequence indices = Sequence.withCapacity(run, 0);
    int index = indexOf(run, array, wanted, 0);
    for (; index >= 0; index = indexOf(run, array, wanted, index + 1)) {
      indices.append(run, (long) index);
    }
    return indices;
  }

  private static int indexOf(Run run, Sequence array, Object wanted, int from) {

    for (int index = from; index < array.size(); index++) {
      run.step(1);

      if (FiricValues.equal(run, array.glance(run, index), wanted)) {
        return index;
      }
    }
    return -1;
  }

  private static Object insert(Run run, Object receiver, Object value, Object index) {
    Sequence array = FiricValues.array(receiver);
    if (AT_END.equals(index)) {
      array.append(run, value);
    } else {
      array.insert(run, Indexing.requirePosition(index, array, array.size() + 1), value);
    }
    return array;
  }

  private static Object remove(Run run, Object receiver, Object index) {
    Sequence array = FiricValues.array(receiver);
    array.remove(run, Indexing.requirePosition(index, array, array.size()));
    return array;
  }

  private static Object randomElement(Run run, Object receiver) {
    Sequence array = FiricValues.array(receiver);
    return array.size() == 0 ? Nil.NIL : array.get(run.random().nextInt(array.size()));
  }

  private static Object reverse(Run run, Object receiver) {
    Sequence array = FiricValues.array(receiver);
    run.scan(8L * array.size());
    for (int low = 0, high = array.size() - 1; low < high; low++, high--) {
      Object item = array.get(low);
      array.store(low, array.get(high));
      array.store(high, item);
    }
    return array;
  }

  private static Object sort(Run run, Object receiver, Object descending) {
    Sequence array = FiricValues.array(receiver);
    FiricSorting.sort(run, array, FiricValues.bool(descending));
    return array;
  }
}
