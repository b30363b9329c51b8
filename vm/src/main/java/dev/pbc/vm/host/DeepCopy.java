package dev.pbc.vm.host;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.RecordShapes;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Table;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Copies one of the host's objects, with all that it holds, into a script's lists and maps. */
final class DeepCopy {
  private final FromJava from;
  private final Run run;
  private final CycleGuard ancestors = new CycleGuard();

  /**
   * Only a map inside another container can have siblings, so this is made for the first such map.
   */
  private @Nullable RecordShapes shapes;

  DeepCopy(FromJava from) {
    this.from = from;
    this.run = from.run;
  }

  Object copy(@Nullable Object object) {
    Object simple = from.simple(object);
    if (simple != null) {
      return simple;
    }
    Object target = from.unwrap(Objects.requireNonNull(object));
    simple = from.simple(target);
    if (simple != null) {
      return simple;
    }
    JavaKind kind = from.conversions.kindOf(Objects.requireNonNull(target));
    if (!kind.isContainer()) {
      return from.leaf(target, kind);
    }
    if (!ancestors.descend(run, object)) {
      throw new Refusal("a list or map that contains itself cannot be passed");
    }
    Object copy =
        switch (kind) {
          case MAP -> copyMap((Map<?, ?>) target);
          case FIELDS -> copyFields(target);
          case ARRAY -> copyArray(target);
          default -> copyCollection((Collection<?>) target);
        };
    ancestors.leave(object);
    return copy;
  }

  private Object copyItem(@Nullable Object item, @Nullable Object key) {
    run.step(1);
    try {
      return copy(item);
    } catch (Refusal refusal) {
      throw refusal.under(key);
    }
  }

  private Object copyCollection(Collection<?> items) {
    run.allocateArray(items.size(), Cost.REFERENCE);
    Object[] copies = items.toArray(new Object[0]);
    for (int index = 0; index < copies.length; index++) {
      copies[index] = copyItem(copies[index], index);
    }
    return from.model.makeList(run, copies);
  }

  private Object copyArray(Object array) {
    Object[] copies = new Object[run.allocateArray(Array.getLength(array), Cost.REFERENCE)];
    for (int index = 0; index < copies.length; index++) {
      copies[index] = copyItem(HostView.elementOf(array, index), index);
    }
    return from.model.makeList(run, copies);
  }

  private Object copyFields(Object owner) {
    Fields fields = Objects.requireNonNull(from.conversions.fieldsOf(owner));
    Object[] values = new Object[run.allocateArray(fields.count, Cost.REFERENCE)];
    for (int position = 0; position < values.length; position++) {
      Object field;
      try {
        field = fields.read(owner, position);
      } catch (Refusal refusal) {
        throw refusal.under(fields.name(position));
      }
      values[position] = copyItem(field, fields.name(position));
    }
    return from.model.mapOf(run, Table.ofRecord(run, fields.names, values));
  }

  private Object copyMap(Map<?, ?> map) {
    // The entries are read in one pass, so that keys and values stay paired even if another thread
    // is changing the map.
    int size = run.allocateArray(map.size(), 3 * Cost.REFERENCE);
    List<@Nullable Object> keys = new ArrayList<>(size);
    List<@Nullable Object> items = new ArrayList<>(size);
    boolean isRecord = ancestors.depth() > 1;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      isRecord &= entry.getKey() instanceof String;
      keys.add(entry.getKey());
      items.add(entry.getValue());
    }
    Object[] values = new Object[items.size()];
    for (int entry = 0; entry < values.length; entry++) {
      values[entry] = copyItem(items.get(entry), keys.get(entry));
    }
    if (!isRecord) {
      return makeMap(keys, values);
    }
    shapes = shapes == null ? RecordShapes.forOneRun(from.model) : shapes;
    Object[] names = keys.toArray();
    Object record = shapes.likeEarlier(run, names, values);
    if (record == null) {
      record = makeMap(keys, values);
      shapes.remember(run, names, record);
    }
    return record;
  }

  private Object makeMap(List<@Nullable Object> keys, Object[] values) {
    Object[] copies = new Object[keys.size()];
    for (int entry = 0; entry < copies.length; entry++) {
      copies[entry] = from.key(keys.get(entry));
    }
    try {
      return from.model.makeMap(run, copies, values);
    } catch (ScriptError refused) {
      throw FromJava.invalidKey(refused);
    }
  }
}
