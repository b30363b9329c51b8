package dev.pbc.vm.host;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.DataModel;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.Marked;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.View;
import org.jspecify.annotations.Nullable;

/**
 * A value that a host gives to all its scripts. It is copied once, when the host defines it. For
 * each language and number mode it then gets one form, which all runs share and none can change.
 */
public final class Constant {
  /** Holds the copy in sequences and tables, with the keys as the host has them. */
  private static final DataModel NEUTRAL =
      new DataModel() {
        @Override
        public Container makeList(Run run, Object[] values) {
          return Sequence.of(run, values);
        }

        @Override
        public Object key(Run run, Object value) {
          return value;
        }
      };

  private final String name;
  private final Object neutral;

  /**
   * Copies an object. The run must be in binary mode, in which every double is kept.
   *
   * @throws IllegalArgumentException if scripts cannot have it
   */
  public Constant(
      Run run, String name, @Nullable Object object, Conversions conversions, Adapter adapter) {
    this.name = name;
    neutral = new FromJava(run, NEUTRAL, null, conversions, adapter).copy(name, object);
  }

  /**
   * Builds the form for a language, in the run's number mode.
   *
   * @throws IllegalArgumentException if it has a number or a key that such a script cannot have
   */
  public Object formFor(Run run, DataModel model) {
    try {
      return freeze(run, model, neutral, true);
    } catch (Refusal refusal) {
      throw refusal.toHost(name);
    }
  }

  private Object freeze(Run run, DataModel model, Object value, boolean isVariable) {
    Object form = formOf(run, model, value, isVariable);
    if (form instanceof Marked shared) {
      shared.makePermanent();
    }
    return form;
  }

  private Object formOf(Run run, DataModel model, Object value, boolean isVariable) {
    if (value instanceof Number number) {
      return FromJava.number(run, number);
    }
    if (!(value instanceof Container container)) {
      return value;
    }
    Table data =
        container instanceof Table
            ? Table.emptyMap(run, container.size())
            : Table.withCapacity(run, container.size());
    for (int position = 0; position < container.size(); position++) {
      Object key =
          container instanceof Table table ? table.keyAt(position) : (Object) (long) position;
      try {
        Object element = freeze(run, model, container.get(position), false);
        data.put(run, model.key(run, freeze(run, model, key, false)), element);
      } catch (ScriptError refused) {
        throw FromJava.invalidKey(refused);
      } catch (Refusal refusal) {
        throw refusal.under(key);
      }
    }
    KeyIndex fields = container instanceof Table table && table.cameAsRecord() ? table.index : null;
    View view = new Frozen(name, model, data, fields);
    view.makePermanent();
    Object shown = model.showing(view, isVariable);
    ((Marked) model.containerOf(shown)).makePermanent();
    return shown;
  }

  /**
   * Shows a table that nothing else refers to. Reading it writes nothing, and is free of charge.
   */
  private static final class Frozen extends View {
    private final String name;
    private final DataModel model;
    private final Table data;
    private final @Nullable KeyIndex fields;

    Frozen(String name, DataModel model, Table data, @Nullable KeyIndex fields) {
      this.name = name;
      this.model = model;
      this.data = data;
      this.fields = fields;
    }

    @Override
    public int size() {
      return data.size();
    }

    @Override
    public Object valueAt(int position) {
      return data.get(position);
    }

    @Override
    public boolean isList() {
      return !data.cameAsMap();
    }

    @Override
    public Object keyAt(int position) {
      return data.keyAt(position);
    }

    @Override
    protected int positionOf(Object key) {
      return data.positionOf(key);
    }

    @Override
    public @Nullable KeyIndex fields() {
      return fields;
    }

    @Override
    public Object subject() {
      return this;
    }

    @Override
    protected String path() {
      return name;
    }

    @Override
    protected String adviceOnCopying() {
      return model.adviceOnCopying();
    }

    /** The data belongs to no run, so none is charged for it. */
    @Override
    public void report(Visitor visitor) {}
  }
}
