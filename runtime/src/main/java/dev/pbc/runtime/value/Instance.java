package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.source.Position;
import org.jspecify.annotations.Nullable;

/** An object: a slot for each field of its class, and a table for any that are added later. */
public final class Instance extends Marked {
  // The class and the fields are public for compiled code.
  public final ScriptClass type;
  public final @Nullable Object[] fields;
  private final Namespace namespace;
  private final @Nullable Position origin;

  private @Nullable Table addedFields;

  /** All fields start unset. */
  public Instance(Meter meter, ScriptClass type, Namespace namespace, @Nullable Position origin) {
    int fieldCount = type.fieldCount();
    meter.allocate(Cost.OBJECT + (long) Cost.SLOT * fieldCount);
    this.type = type;
    this.namespace = namespace;
    this.origin = origin;
    this.fields = new Object[fieldCount];
  }

  public ScriptClass type() {
    return type;
  }

  /** The script that the methods belong to. */
  public Namespace namespace() {
    return namespace;
  }

  /** Where the instance was created. If it is thrown and not caught, the error points there. */
  public @Nullable Position origin() {
    return origin;
  }

  public @Nullable Object get(int slot) {
    return fields[slot];
  }

  public void set(int slot, @Nullable Object value) {
    fields[slot] = value;
  }

  /** The fields that its class does not declare, by name. Null if it has never had one. */
  public @Nullable Table addedFields() {
    return addedFields;
  }

  public void addField(Meter meter, Str name, Object value) {
    if (addedFields == null) {
      addedFields = Table.empty(meter);
    }
    addedFields.put(meter, name, value);
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(Cost.OBJECT + (long) Cost.SLOT * fields.length);
    visitor.references(fields);
    visitor.reference(addedFields);
    visitor.reference(namespace);
  }
}
