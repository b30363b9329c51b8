package dev.pbc.vm.host;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.HeapValue;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.View;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Shows one of the host's containers to one script. Each read goes to the host's object and
 * converts what it finds there, so a view keeps no values, and the object is only ever read.
 */
abstract class HostView extends View {
  static final int BYTES = Cost.OBJECT;

  /** A longer path is cut short, so that walking round a cycle does not keep every step alive. */
  private static final int MAX_PATH_STEPS = 16;

  private static final int UNKNOWN = -1;

  final FromJava from;

  /** Whether reading runs code that the host wrote, which may take any time. */
  private final boolean runsHostCode;

  // Where it was found. The subject is the object before any conversion. The key is the name of a
  // variable if there is no parent, and null for an element of a list.
  private Object subject;
  private @Nullable HostView parent;
  private @Nullable Object key;
  private int position;
  private byte depth;

  /** Whether it is one of the {@link FreshContainers}. */
  private boolean mayBeFresh;

  private int size = UNKNOWN;

  /** The {@link Meter#runNumber} for which the size holds. */
  private int sizedIn;

  HostView(FromJava from, Object target, boolean runsHostCode) {
    this.from = from;
    this.subject = target;
    this.runsHostCode = runsHostCode;
  }

  /** Returns null if the object is no container. */
  static @Nullable HostView of(FromJava from, Object target) {
    // Nothing can be registered for the commonest classes, so they need no look-up.
    Class<?> type = target.getClass();
    if (type == HashMap.class || type == LinkedHashMap.class) {
      return new MapView(from, (Map<?, ?>) target, false);
    } else if (type == ArrayList.class) {
      return new OfList(from, (List<?>) target, false);
    }
    Fields fields = from.fieldsOf(target);
    return fields != null ? new OfFields(from, target, fields) : ofOther(from, target);
  }

  private static @Nullable HostView ofOther(FromJava from, Object target) {
    boolean isHostsOwn =
        target.getClass().getClassLoader() != null && !(target instanceof ForeignData);
    return switch (from.conversions.kindOf(target)) {
      case LIST -> new OfList(from, (List<?>) target, isHostsOwn);
      case COLLECTION -> new OfCollection(from, (Collection<?>) target, isHostsOwn);
      case ARRAY -> new OfArray(from, target);
      case MAP -> new MapView(from, (Map<?, ?>) target, isHostsOwn);
      default -> null;
    };
  }

  final HostView named(String variable) {
    key = variable;
    return this;
  }

  final void place(
      Object original, @Nullable HostView container, @Nullable Object name, int index) {
    subject = original;
    key = name;
    position = index;
    if (container != null) {
      boolean isCut = container.depth >= MAX_PATH_STEPS;
      parent = isCut ? container.parent : container;
      depth = (byte) (isCut ? MAX_PATH_STEPS + 1 : container.depth + 1);
      // The host's own classes need not store what they yield, so nothing is known of their size.
      mayBeFresh =
          (container.runsHostCode || original != target()) && !runsHostCode && fields() == null;
      if (mayBeFresh) {
        from.freshContainers().charge(from.run, target(), bytesOf(size()));
      }
    }
  }

  /** Roughly what one of the JDK's containers takes, without its elements. */
  private long bytesOf(int count) {
    return Cost.OBJECT
        + (long) count
            * (this instanceof OfList || this instanceof OfArray ? Long.BYTES : Cost.KEY);
  }

  /** The container that it reads. */
  abstract Object target();

  // The host's side. These may throw anything.

  abstract int count();

  abstract @Nullable Object fetch(int index);

  /** Drops whatever has been learnt about the object in an earlier run. */
  void forget() {}

  // The script's side

  @Override
  public int size() {
    if (size == UNKNOWN || sizedIn != from.run.runNumber()) {
      measure();
    }
    return size;
  }

  private void measure() {
    forget();
    beforeRead();
    try {
      size = Math.max(0, count());
    } catch (RuntimeException thrown) {
      throw failure(thrown, path());
    }
    sizedIn = from.run.runNumber();
    afterRead();
  }

  @Override
  public final Object valueAt(int index) {
    beforeRead();
    Object object;
    try {
      object = fetch(index);
    } catch (RuntimeException thrown) {
      throw failure(thrown, pathTo(nameAt(index), index));
    }
    afterRead();
    return convert(object, nameAt(index), index);
  }

  /** What stands for a position in a path; null if that is the position itself. */
  @Nullable Object nameAt(int index) {
    return null;
  }

  /** Converts what a read has found. */
  final Object convert(@Nullable Object object, @Nullable Object name, int index) {
    try {
      return from.show(object, this, name, index);
    } catch (Refusal refusal) {
      throw refusal.toScript(pathTo(name, index));
    }
  }

  final void beforeRead() {
    from.run.step(1);
    if (runsHostCode) {
      from.run.startClock();
    }
  }

  final void afterRead() {
    // The JDK's collections and records are quick, unless they wrap or override something slow.
    if (runsHostCode || from.countRead()) {
      from.run.checkClock();
    }
  }

  static RuntimeException failure(RuntimeException thrown, String path) {
    RuntimeException failure = thrown instanceof Refusal ? thrown : Refusal.ofHostFailure(thrown);
    return failure instanceof Refusal refusal ? refusal.toScript(path) : failure;
  }

  final String pathTo(@Nullable Object name, int index) {
    return path() + DataPath.step(name != null ? name : (Object) index);
  }

  @Override
  protected final String path() {
    if (parent == null) {
      return String.valueOf(key);
    }
    String gap = depth > MAX_PATH_STEPS ? "[...]" : "";
    return parent.path() + gap + DataPath.step(key != null ? key : (Object) position);
  }

  @Override
  public final Object subject() {
    return subject;
  }

  @Override
  protected final String adviceOnCopying() {
    return from.model.adviceOnCopying();
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(BYTES);
    if (mayBeFresh && !from.freshContainers().isFree(target())) {
      visitor.shared(target(), bytesOf(Math.max(0, size)));
    }
    visitor.reference(parent);
    visitor.reference(key instanceof Str ? key : null);
  }

  static @Nullable Object elementOf(Object array, int index) {
    // Reflection is slow, so the common arrays do without it.
    if (array instanceof Object[] objects) {
      return objects[index];
    } else if (array instanceof int[] integers) {
      return (long) integers[index];
    } else if (array instanceof long[] integers) {
      return integers[index];
    }
    return array instanceof double[] reals ? reals[index] : Array.get(array, index);
  }

  static final class OfFields extends HostView {
    final Object owner;
    final Fields fields;

    OfFields(FromJava from, Object owner, Fields fields) {
      super(from, owner, !(owner instanceof Record || owner instanceof ForeignData.Struct));
      this.owner = owner;
      this.fields = fields;
    }

    @Override
    public int size() {
      return count();
    }

    @Override
    Object target() {
      return owner;
    }

    @Override
    int count() {
      return fields.count;
    }

    @Override
    @Nullable Object fetch(int index) {
      return fields.read(owner, index);
    }

    @Override
    public boolean isList() {
      return false;
    }

    @Override
    public Object keyAt(int index) {
      return fields.name(index);
    }

    @Override
    Object nameAt(int index) {
      return fields.name(index);
    }

    @Override
    protected int positionOf(Object name) {
      return fields.names.find(name);
    }

    @Override
    public KeyIndex fields() {
      return fields.names;
    }
  }

  private static final class OfList extends HostView {
    private final List<?> list;

    OfList(FromJava from, List<?> list, boolean runsHostCode) {
      super(from, list, runsHostCode);
      this.list = list;
    }

    @Override
    Object target() {
      return list;
    }

    @Override
    int count() {
      return list.size();
    }

    @Override
    @Nullable Object fetch(int index) {
      return list.get(index);
    }
  }

  private static final class OfArray extends HostView {
    private final Object array;

    OfArray(FromJava from, Object array) {
      super(from, array, false);
      this.array = array;
    }

    @Override
    Object target() {
      return array;
    }

    @Override
    int count() {
      return Array.getLength(array);
    }

    @Override
    @Nullable Object fetch(int index) {
      return elementOf(array, index);
    }
  }

  /** A collection that can only be iterated, such as a set. */
  private static final class OfCollection extends HostView {
    private final Collection<?> collection;
    private @Nullable Prefix prefix;

    OfCollection(FromJava from, Collection<?> collection, boolean runsHostCode) {
      super(from, collection, runsHostCode);
      this.collection = collection;
    }

    @Override
    Object target() {
      return collection;
    }

    @Override
    int count() {
      return collection.size();
    }

    @Override
    @Nullable Object fetch(int index) {
      prefix = prefix == null ? new Prefix(this, collection.iterator(), false) : prefix;
      return prefix.valueAt(index);
    }

    @Override
    void forget() {
      prefix = null;
    }

    @Override
    public void report(Visitor visitor) {
      super.report(visitor);
      visitor.reference(prefix);
    }
  }

  /**
   * Gives positions to what an iterator yields. It iterates only as far as the script has asked.
   */
  static final class Prefix implements HeapValue {
    private static final int FIRST_CAPACITY = 16;

    private final HostView view;
    private final Iterator<?> rest;

    /** Whether the items are a map's entries. Each then takes two slots, the key first. */
    private final boolean ofEntries;

    private @Nullable Object[] slots = {};
    private int filled;

    Prefix(HostView view, Iterator<?> items, boolean ofEntries) {
      view.from.run.allocate(2 * Cost.OBJECT);
      this.view = view;
      this.rest = items;
      this.ofEntries = ofEntries;
    }

    /** Whether an entry has been reached. */
    boolean has(int index) {
      return 2L * index < filled;
    }

    @Nullable Object keyAt(int index) {
      return slot(2L * index);
    }

    @Nullable Object valueAt(int index) {
      return slot(ofEntries ? 2L * index + 1 : index);
    }

    private @Nullable Object slot(long wanted) {
      while (filled <= wanted) {
        if (filled == slots.length) {
          long capacity = Math.max(FIRST_CAPACITY, 2L * filled);
          slots = Arrays.copyOf(slots, view.from.run.allocateArray(capacity, Cost.SLOT));
          view.from.run.spare((long) Cost.SLOT * slots.length);
        }
        view.beforeRead();
        Object item = rest.next();
        if (ofEntries) {
          // Some maps reuse one entry object, so its parts are taken out at once.
          Map.Entry<?, ?> entry = (Map.Entry<?, ?>) item;
          slots[filled + 1] = entry.getValue();
          slots[filled] = entry.getKey();
          filled += 2;
        } else {
          slots[filled++] = item;
        }
        view.afterRead();
      }
      return slots[(int) wanted];
    }

    @Override
    public void report(Visitor visitor) {
      visitor.own(2 * Cost.OBJECT + (long) Cost.SLOT * slots.length);
    }
  }
}
