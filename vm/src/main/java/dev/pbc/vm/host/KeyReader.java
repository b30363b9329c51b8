package dev.pbc.vm.host;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.View;
import java.lang.invoke.MethodHandle;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads keys from views of one class. Compiled code has one for each instruction that has met only
 * such views. They are records because HotSpot trusts a record's fields to be constant, and so
 * reduces the read to a load of the host's field, or to a probe with a known hash code.
 *
 * <p>A read is {@link #match}, {@link #fetch} and {@link #convertSimple}, and if that gives null,
 * {@link #convert}. Together they charge what {@link View#get} does.
 */
public sealed interface KeyReader {
  /**
   * Returns the reader for a view and a key, or null.
   *
   * @param isConstant whether the instruction always has this key
   */
  static @Nullable KeyReader of(View view, Str key, boolean isConstant) {
    if (!isPlain(key)) {
      return null;
    } else if (view instanceof HostView.OfFields record) {
      int position = isConstant ? record.positionOf(key) : -1;
      return position < 0 ? null : new OfField(record.fields, record.fields.reader(position));
    }
    // Hosts write most keys as literals, so the map finds the interned string by its identity.
    return view instanceof MapView map && OfEntry.MAP_CLASSES.contains(map.map.getClass())
        ? new OfEntry(map.map.getClass(), isConstant ? key.toString().intern() : null)
        : null;
  }

  /** Whether a key costs no steps to look up, and is no integer in any language. */
  private static boolean isPlain(Str key) {
    return key.length() < Meter.BYTES_PER_STEP && !key.startsLikeInteger();
  }

  /** Whether it suits the same views as another reader of the same instruction. */
  boolean isLike(KeyReader other);

  /** The view that a table shows, if the reader suits it; otherwise null. It has no effect. */
  @Nullable View match(Table table, Str key);

  /** The host's object under the key. */
  @Nullable Object fetch(View view, Str key);

  /** Converts a string or a scalar. Returns null for anything else, and then has had no effect. */
  @Nullable Object convertSimple(View view, @Nullable Object object);

  /** Converts anything else. Returns null if the key must be looked up in the usual way. */
  @Nullable Object convert(View view, Str key, @Nullable Object object);

  /** A component of a record, or a getter. */
  record OfField(Fields fields, MethodHandle accessor) implements KeyReader {
    @Override
    public boolean isLike(KeyReader other) {
      return other instanceof OfField field && field.fields == fields;
    }

    @Override
    public @Nullable View match(Table table, Str key) {
      return table.view() instanceof HostView.OfFields view && view.fields == fields ? view : null;
    }

    @Override
    public @Nullable Object fetch(View view, Str key) {
      HostView.OfFields record = (HostView.OfFields) view;
      record.beforeRead();
      Object object;
      try {
        object = Fields.read(accessor, record.owner);
      } catch (Refusal refusal) {
        throw refusal.toScript(record.pathTo(key, 0));
      }
      record.afterRead();
      return object;
    }

    @Override
    public @Nullable Object convertSimple(View view, @Nullable Object object) {
      return ((HostView) view).from.showSimple(object);
    }

    @Override
    public Object convert(View view, Str key, @Nullable Object object) {
      return ((HostView) view).convert(object, key, 0);
    }
  }

  /**
   * An entry of a map whose {@code get} is quick, and neither throws nor runs the host's code.
   *
   * @param name the key, if it is a constant
   */
  record OfEntry(Class<?> mapClass, @Nullable String name) implements KeyReader {
    private static final Set<Class<?>> MAP_CLASSES =
        Set.of(
            HashMap.class,
            LinkedHashMap.class,
            ConcurrentHashMap.class,
            Map.of().getClass(),
            Map.of(0, 0).getClass());

    @Override
    public boolean isLike(KeyReader other) {
      return other instanceof OfEntry entry && entry.mapClass == mapClass;
    }

    @Override
    public @Nullable View match(Table table, Str key) {
      boolean suitsKey = name != null || isPlain(key);
      return suitsKey && table.view() instanceof MapView view && view.map.getClass() == mapClass
          ? view
          : null;
    }

    @Override
    public @Nullable Object fetch(View view, Str key) {
      // The cast tells HotSpot which method this is.
      return ((Map<?, ?>) mapClass.cast(((MapView) view).map))
          .get(name != null ? name : key.toString());
    }

    @Override
    public @Nullable Object convertSimple(View view, @Nullable Object object) {
      FromJava from = ((HostView) view).from;
      if (object instanceof String text) {
        from.run.step(1);
        return Str.keeping(from.run, text);
      }
      Object scalar = object == null ? null : FromJava.scalar(object, from.run.numbers());
      if (scalar != null) {
        from.run.step(1);
      }
      return scalar;
    }

    @Override
    public @Nullable Object convert(View view, Str key, @Nullable Object object) {
      if (object == null) {
        return null;
      }
      ((HostView) view).beforeRead();
      return ((HostView) view).convert(object, key, 0);
    }
  }
}
