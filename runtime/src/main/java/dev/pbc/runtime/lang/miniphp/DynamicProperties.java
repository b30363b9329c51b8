package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/**
 * The properties of an object that its class does not declare.
 *
 * <p>A loop over them must keep its place while they change, so each has a serial number. As in PHP
 * 8.2, a new property gets the number after that of the last one. Until a property is removed, the
 * numbers are simply the positions in the instance's table. After a removal, the table may renumber
 * its positions at any write. So the first removal records the serial numbers in a second table,
 * from name to number.
 */
final class DynamicProperties {
  /** The key of that second table among the properties. It is no string, so no name equals it. */
  private static final Object SERIALS = Nil.NIL;

  private DynamicProperties() {}

  static @Nullable Object get(Meter meter, Instance instance, Str name) {
    Table properties = instance.addedFields();
    return properties == null ? null : properties.get(meter, name);
  }

  static void set(Meter meter, Instance instance, Str name, Object value) {
    Table serials = serials(meter, instance);
    if (serials != null && serials.get(meter, name) == null) {
      long last = serials.size() == 0 ? -1 : (Long) serials.get(serials.end() - 1);
      serials.put(meter, name, last + 1);
    }
    instance.addField(meter, name, value);
  }

  static void remove(Meter meter, Instance instance, Str name) {
    Table properties = instance.addedFields();
    if (properties == null || properties.get(meter, name) == null) {
      return;
    }
    Table serials = serials(meter, instance);
    if (serials == null) {
      serials = Table.empty(meter);
      for (Entries entry = new Entries(meter, properties); entry.next(); ) {
        serials.put(meter, entry.key(), (long) serials.size());
      }
      properties.put(meter, SERIALS, serials);
    }
    serials.remove(meter, name);
    properties.remove(meter, name);
  }

  /** Adds them all, in order, to an array. */
  static void copyInto(Meter meter, Instance instance, Table array) {
    Table properties = instance.addedFields();
    if (properties != null) {
      for (Entries entry = new Entries(meter, properties); entry.next(); ) {
        if (entry.key() != SERIALS) {
          array.put(meter, entry.key(), entry.sharedValue());
        }
      }
    }
  }

  private static @Nullable Table serials(Meter meter, Instance instance) {
    Table properties = instance.addedFields();
    return properties == null ? null : (Table) properties.get(meter, SERIALS);
  }

  /** Goes through the names in the order of their serial numbers. */
  static final class Walk {
    private final Instance instance;
    private long nextSerial;

    /**
     * The position at which the search for the next serial number starts. The table may have moved
     * the entry to a lower position since.
     */
    private int position;

    Walk(Instance instance) {
      this.instance = instance;
    }

    /** Returns null at the end. */
    @Nullable Str nextName(Meter meter) {
      Table serials = serials(meter, instance);
      Table names = serials == null ? instance.addedFields() : serials;
      if (serials != null) {
        seek(meter, serials);
      }
      if (names == null || position >= names.end()) {
        return null;
      }
      nextSerial = 1 + (serials == null ? position : (Long) serials.get(position));
      return (Str) names.keyAt(position++);
    }

    /** Moves to the first entry that the walk has not passed. */
    private void seek(Meter meter, Table serials) {
      position = Math.min(position, serials.end());
      while (position > 0 && !isPassed(serials.valueAt(position - 1))) {
        meter.step(1);
        position--;
      }
      while (position < serials.end()
          && (serials.valueAt(position) == null || isPassed(serials.valueAt(position)))) {
        meter.step(1);
        position++;
      }
    }

    private boolean isPassed(@Nullable Object serial) {
      return serial instanceof Long number && number < nextSerial;
    }
  }
}
