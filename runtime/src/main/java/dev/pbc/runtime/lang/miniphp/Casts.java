package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** The casts {@code (array)} and {@code (object)}. {@link PhpConversions} has those to scalars. */
final class Casts {
  private static final Str SCALAR = Str.of("scalar");

  private Casts() {}

  static Object toArray(Run run, Object value) {
    if (value instanceof Table) {
      return value;
    }
    Table array = Table.empty(run);
    if (value instanceof Instance instance) {
      for (Entries entry = new Entries(run, PhpMembers.allProperties(run, instance));
          entry.next(); ) {
        Str name = PhpConversions.toStr(run, entry.key());
        array.put(run, keyOfProperty(run, instance, name), entry.value());
      }
    } else if (value != Nil.NIL) {
      array.append(run, value);
    }
    return array;
  }

  /** PHP marks a property that is not public with a prefix between two NUL characters. */
  private static Object keyOfProperty(Run run, Instance instance, Str name) {
    ScriptClass.Field field = instance.type().field(name.toString(run));
    if (field == null) {
      return Elements.key(name);
    }
    return switch (field.visibility()) {
      case PUBLIC -> name;
      case PROTECTED -> Str.of(run, "\0*\0" + field.name());
      case PRIVATE -> Str.of(run, "\0" + field.owner().name() + "\0" + field.name());
    };
  }

  static Object toObject(Run run, Object value) {
    if (!(value instanceof Table) && !PhpConversions.isScalarOrNull(value)) {
      return value;
    }
    Instance object =
        new Instance(run, Throwables.classOf(BuiltinClass.STD_CLASS), run.namespace(), null);
    if (value instanceof Table array) {
      for (Entries entry = new Entries(run, array); entry.next(); ) {
        Str name = PhpConversions.toStr(run, entry.key());
        DynamicProperties.set(run, object, name, entry.sharedValue());
      }
    } else if (value != Nil.NIL) {
      DynamicProperties.set(run, object, SCALAR, value);
    }
    return object;
  }
}
