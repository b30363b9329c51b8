package dev.pbc.vm.host;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Shows a {@code Map}. A script's key is turned back into the key that the host would use, so a
 * look-up is one call of {@code get}. The class of that key is taken from the map's first keys.
 * Only if no script key can be turned into that class are all keys converted and indexed.
 */
final class MapView extends HostView {
  private static final int SAMPLED_KEYS = 8;

  private static final int UUID_LENGTH = 36;
  private static final int DATE_LENGTH = 10;

  /** It allows for the exception that a malformed text causes. */
  private static final int STEPS_PER_PARSE = 64;

  private static final Object ABSENT = new Object();

  /** What {@link #keyOfClass} gives for a class that it does not know. */
  private static final Object UNKNOWN_CLASS = new Object();

  final Map<?, ?> map;
  private @Nullable Prefix prefix;

  /** The position of each key, if the map must be searched that way. */
  private @Nullable Table positions;

  MapView(FromJava from, Map<?, ?> map, boolean runsHostCode) {
    super(from, map, runsHostCode);
    this.map = map;
  }

  @Override
  Object target() {
    return map;
  }

  @Override
  int count() {
    return map.size();
  }

  private Prefix prefix() {
    prefix = prefix == null ? new Prefix(this, map.entrySet().iterator(), true) : prefix;
    return prefix;
  }

  @Override
  @Nullable Object fetch(int index) {
    return prefix().valueAt(index);
  }

  @Override
  void forget() {
    prefix = null;
    positions = null;
  }

  @Override
  public boolean isList() {
    return false;
  }

  @Override
  @Nullable Object nameAt(int index) {
    return prefix != null && prefix.has(index) ? prefix.keyAt(index) : null;
  }

  @Override
  public Object keyAt(int index) {
    beforeRead();
    Object key;
    try {
      key = from.key(prefix().keyAt(index));
    } catch (RuntimeException thrown) {
      throw failure(thrown, "the keys of " + path());
    }
    try {
      return from.model.key(from.run, key);
    } catch (ScriptError refused) {
      throw FromJava.invalidKey(refused).toScript("the keys of " + path());
    }
  }

  @Override
  public @Nullable Object get(Object key) {
    Object found = find(key);
    return found == ABSENT ? null : convert(found, key, 0);
  }

  @Override
  public boolean has(Object key) {
    return find(key) != ABSENT;
  }

  private @Nullable Object find(Object key) {
    beforeRead();
    // No table of such a language has a text key that spells an integer.
    if (key instanceof Str text
        && text.startsLikeInteger()
        && from.model.key(from.run, text) instanceof Long) {
      return ABSENT;
    }
    Object found;
    try {
      found = key instanceof Str text ? probe(textOf(text)) : ABSENT;
      found = found != ABSENT ? found : probeBySample(key);
    } catch (RuntimeException thrown) {
      throw failure(thrown, pathTo(key, 0));
    }
    afterRead();
    return found == UNKNOWN_CLASS ? findInIndex(key) : found;
  }

  /** A key that costs no steps to look up costs none to convert either. */
  private String textOf(Str key) {
    return key.length() < Meter.BYTES_PER_STEP ? key.toString() : key.toString(from.run);
  }

  private @Nullable Object probe(Object key) {
    try {
      Object value = map.get(key);
      return value != null || map.containsKey(key) ? value : ABSENT;
    } catch (ClassCastException otherClass) {
      // That is how a sorted map says that it has no key of this class.
      return ABSENT;
    }
  }

  private @Nullable Object probeBySample(Object key) {
    if (map instanceof IdentityHashMap) {
      return UNKNOWN_CLASS;
    }
    Object outcome = ABSENT;
    // A string has been tried as it is.
    Class<?> tried = key instanceof Str ? String.class : null;
    Iterator<?> keys = map.keySet().iterator();
    for (int count = 0; count < SAMPLED_KEYS && keys.hasNext(); count++) {
      Object sample = keys.next();
      if (sample == null) {
        // Null is a key of its own in some languages, and the empty string in MiniPHP.
        outcome = key == Nil.NIL || Str.EMPTY.equals(key) ? UNKNOWN_CLASS : outcome;
      } else if (sample.getClass() != tried) {
        tried = sample.getClass();
        Object candidate = keyOfClass(sample, key);
        Object found = candidate == null || candidate == UNKNOWN_CLASS ? ABSENT : probe(candidate);
        if (found != ABSENT) {
          return found;
        }
        outcome = candidate == UNKNOWN_CLASS ? candidate : outcome;
      }
    }
    return outcome;
  }

  /** The object of a sample's class that a script sees as this key; null if there is none. */
  private @Nullable Object keyOfClass(Object sample, Object key) {
    Long integer = integerOf(key);
    if (sample instanceof String) {
      // In some languages a string of digits is the same key as the integer.
      boolean same =
          integer != null
              && from.model.key(from.run, Str.ofInteger(from.run, integer)) instanceof Long;
      return same ? String.valueOf(integer) : null;
    } else if (sample instanceof Long) {
      return integer;
    } else if (sample instanceof Integer) {
      return integer != null && integer == integer.intValue() ? (Object) integer.intValue() : null;
    }
    boolean isText =
        sample instanceof Enum || sample instanceof UUID || sample instanceof LocalDate;
    if (!isText
        || from.conversions.kindOf(sample) == JavaKind.CONVERTED
        || from.conversions.kindOf(sample).isContainer()) {
      return UNKNOWN_CLASS;
    }
    return key instanceof Str text ? parseLike(sample, textOf(text)) : null;
  }

  private @Nullable Object parseLike(Object sample, String text) {
    if (sample instanceof Enum<?> constant) {
      return Conversions.enumConstant(constant.getDeclaringClass(), text);
    }
    if (text.length() != (sample instanceof UUID ? UUID_LENGTH : DATE_LENGTH)) {
      return null;
    }
    from.run.step(STEPS_PER_PARSE);
    try {
      Object parsed = sample instanceof UUID ? UUID.fromString(text) : LocalDate.parse(text);
      return parsed.toString().equals(text) ? parsed : null;
    } catch (IllegalArgumentException | DateTimeException malformed) {
      return null;
    }
  }

  private @Nullable Object findInIndex(Object key) {
    int size = size();
    Table index = positions;
    if (index == null) {
      long mark = from.run.mark();
      index = Table.emptyMap(from.run, size);
      for (int position = 0; position < size; position++) {
        index.put(from.run, keyAt(position), (long) position);
      }
      from.run.spare(from.run.mark() - mark);
      positions = index;
    }
    return index.get(from.run, key) instanceof Long position ? fetch(position.intValue()) : ABSENT;
  }

  @Override
  public void report(Visitor visitor) {
    super.report(visitor);
    visitor.reference(prefix);
    visitor.reference(positions);
  }
}
