package dev.pbc.vm.embed;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.View;
import dev.pbc.vm.host.Adapter;
import dev.pbc.vm.machine.Environment;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Copies a script's value into plain Java lists, maps and strings that the host may keep.
 *
 * <p>A view is copied like any other container, unless it shows an object of one of the
 * <em>kept</em> classes, which are those that the host has asked for. The host then gets that very
 * object back.
 */
final class ToJava extends Copier {
  /** Up to this size, colliding keys cannot cost a hash map much. */
  private static final int SMALL_MAP = 64;

  private final Environment script;
  private final Adapter adapter;
  private final boolean keepsObjects;
  private final Set<Class<?>> kept;

  ToJava(Run run, Environment script, Adapter adapter, boolean keepsObjects, Set<Class<?>> kept) {
    super(run, HostNames.languageOf(script));
    this.script = script;
    this.adapter = adapter;
    this.keepsObjects = keepsObjects;
    this.kept = kept;
  }

  /**
   * The host's object behind a view; null for any other value, and for a mere collection or map.
   */
  static @Nullable Object objectShownBy(LanguageRuntime language, Object value) {
    View view =
        language.containerOf(value) instanceof Container container ? container.view() : null;
    Object subject = view == null ? null : view.subject();
    boolean isPlain =
        subject == null
            || subject instanceof View
            || subject instanceof Map
            || subject instanceof Collection
            || subject.getClass().isArray();
    return isPlain ? null : subject;
  }

  @Override
  Object copy(Object value) {
    Object subject = kept.isEmpty() ? null : objectShownBy(language, value);
    return subject != null && isKept(subject, kept) ? subject : super.copy(value);
  }

  static boolean isKept(Object subject, Set<Class<?>> kept) {
    for (Class<?> type : kept) {
      if (type.isInstance(subject)) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Object nullIfNil(Object value) {
    return value == Nil.NIL ? null : value;
  }

  @Override
  Object list(Object[] items) {
    run.allocate(Cost.OBJECT + (long) Cost.REFERENCE * items.length);
    List<@Nullable Object> list = new ArrayList<>(items.length);
    for (Object item : items) {
      list.add(nullIfNil(item));
    }
    return list;
  }

  @Override
  Object map(Object[] keys, Object[] values) {
    return fill(new LinkedHashMap<>(), keys, values);
  }

  @Override
  Object object(Instance instance, Object[] keys, Object[] values) {
    if (!keepsObjects) {
      return map(keys, values);
    }
    run.allocate(ObjectCopy.BYTES);
    return fill(new ObjectCopy(instance, language, this::leaf), keys, values);
  }

  private Object fill(Map<@Nullable Object, @Nullable Object> map, Object[] keys, Object[] values) {
    run.allocate(2 * Cost.OBJECT + (long) Cost.KEY * keys.length);
    if (keys.length > SMALL_MAP) {
      chargeCollisions(keys);
    }

    for (int entry = 0; entry < keys.length; entry++) {
      map.put(nullIfNil(keys[entry]), nullIfNil(values[entry]));
    }
    return map;
  }

  /**
   * Charges for hash collisions. Java's hash map keeps colliding keys in a tree if they are of one
   * class, but must search them one by one if they are of several.
   */
  private void chargeCollisions(Object[] keys) {
    boolean mixed = false;
    for (Object key : keys) {
      mixed |= key.getClass() != keys[0].getClass();
    }
    // The script chooses these hash codes, so they need a map that copes with collisions.
    Map<Integer, Integer> counts = new HashMap<>();
    for (int entry = 0; mixed && entry < keys.length; entry++) {
      if (keys[entry] instanceof String || keys[entry] instanceof Number) {
        run.step(counts.merge(keys[entry].hashCode(), 1, Integer::sum));
      }
    }
  }

  @Override
  Object leaf(Object value) {
    Object plain = value instanceof Regex regex ? regex.pattern() : value;
    if (plain instanceof Str text) {
      run.allocate(Cost.OBJECT + (text.isLatin1() ? 1L : 4L) * text.length());
      return text.toString();
    }
    if (value instanceof Moment moment) {
      return moment.temporal();
    }
    run.allocate(Cost.OBJECT);
    Object object = adapter.toJava(run, value, script);
    if (object == null) {
      throw new ScriptError("this kind of value cannot leave its script");
    }
    return object;
  }
}
