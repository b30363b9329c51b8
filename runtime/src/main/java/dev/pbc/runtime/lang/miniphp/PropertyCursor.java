package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.LanguageCursor;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of a {@code foreach} over an object. It reads each property when its turn comes, so the
 * loop sees what its body removes, changes and adds.
 */
final class PropertyCursor extends LanguageCursor {
  private final Instance instance;
  private final @Nullable ScriptClass caller;
  private final List<ScriptClass.Field> declared;
  private final DynamicProperties.Walk dynamic;
  private int nextSlot;
  private Object key = Nil.NIL;

  PropertyCursor(Instance instance, @Nullable ScriptClass caller) {
    this.instance = instance;
    this.caller = caller;
    this.declared = instance.type().fields();
    this.dynamic = new DynamicProperties.Walk(instance);
  }

  @Override
  public @Nullable Object next(Meter meter) {
    while (nextSlot < declared.size()) {
      meter.step(1);
      ScriptClass.Field field = declared.get(nextSlot++);
      Object value = PhpMembers.listedValue(instance, field);
      if (value != null && PhpMembers.mayAccess(field, caller)) {
        key = Str.of(meter, field.name());
        return Elements.share(value);
      }
    }
    Str name = dynamic.nextName(meter);
    if (name == null) {
      return null;
    }
    key = name;
    Object value = DynamicProperties.get(meter, instance, name);
    return value == null ? null : Elements.share(value);
  }

  @Override
  public Object key() {
    return key;
  }

  @Override
  public void report(Visitor visitor) {
    super.report(visitor);
    visitor.reference(instance);
    visitor.reference(key);
  }
}
