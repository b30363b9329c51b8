package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import org.jspecify.annotations.Nullable;

/**
 * A table that shows a {@link View}. It has no state that reading changes, so threads may share it
 * if they may share the view.
 *
 * <p>In a language where tables are values, a write to one that has been assigned goes to a copy.
 * So there the only table that must refuse a write is the one in the host's variable. Assigning or
 * passing that table gives its {@link #twin}.
 */
final class TableView extends Table {
  private final View view;

  /** What other holders get in place of this table; null if that is the table itself. */
  private final @Nullable TableView twin;

  TableView(View view, @Nullable TableView twin) {
    super(0);
    this.view = view;
    this.twin = twin;
    // Being borrowed keeps every write off the machine's fast paths.
    super.share();
  }

  @Override
  public void makePermanent() {
    super.makePermanent();
    if (twin != null) {
      twin.makePermanent();
    }
  }

  @Override
  public View view() {
    return view;
  }

  @Override
  public int size() {
    return view.size();
  }

  @Override
  public int end() {
    return view.size();
  }

  @Override
  Object viewedAt(int position) {
    return view.valueAt(position);
  }

  @Override
  public Object keyAt(int position) {
    return view.keyAt(position);
  }

  @Override
  public @Nullable Object get(Meter meter, Object key) {
    chargeLookUp(meter, key);
    return view.get(key);
  }

  @Override
  public boolean has(Meter meter, Object key) {
    chargeLookUp(meter, key);
    return view.has(key);
  }

  @Override
  public boolean isList() {
    for (int position = 0; !view.isList() && position < view.size(); position++) {
      if (!(view.keyAt(position) instanceof Long key && key == position)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean cameAsMap() {
    return !view.isList();
  }

  @Override
  public boolean cameAsRecord() {
    return view.fields() != null;
  }

  @Override
  public Cursor snapshot() {
    return new ViewCursor(view);
  }

  @Override
  public Cursor walk() {
    return new ViewCursor(view);
  }

  @Override
  public Table copy(Meter meter) {
    Object[] values = view.values(meter);
    KeyIndex fields = view.fields();
    if (view.isList()) {
      return ofArray(meter, values);
    } else if (fields != null) {
      return ofRecord(meter, fields, values);
    }
    Table copy = emptyMap(meter, values.length);
    for (int position = 0; position < values.length; position++) {
      copy.put(meter, view.keyAt(position), values[position]);
    }
    return copy;
  }

  @Override
  public Table copyToWrite(Meter meter) {
    if (twin != null) {
      throw view.refuseWrite();
    }
    return copy(meter);
  }

  @Override
  public Table share() {
    return twin != null ? twin : this;
  }

  @Override
  public Table lend() {
    return share();
  }

  @Override
  public void setAt(Meter meter, int position, Object value) {
    throw view.refuseWrite();
  }

  @Override
  public void add(Meter meter, Object key, Object value) {
    throw view.refuseWrite();
  }

  @Override
  public void addConstant(Meter meter, Str key, Object value, SharedKeys program) {
    throw view.refuseWrite();
  }

  @Override
  public void append(Meter meter, Object value) {
    throw view.refuseWrite();
  }

  @Override
  public void raiseNextKey(Meter meter, long key) {
    throw view.refuseWrite();
  }

  @Override
  public Object remove(Meter meter, Object key) {
    throw view.refuseWrite();
  }

  @Override
  public Object pop(Meter meter) {
    throw view.refuseWrite();
  }

  @Override
  public void replaceContents(Table donor) {
    throw view.refuseWrite();
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(Cost.OBJECT);
    visitor.reference(view);
  }
}
