package dev.pbc.runtime.value;

import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.Visibility;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A class of instances. It is immutable, so all runs of a script share it and its caches. */
public final class ScriptClass {
  /** A field, with the class that declared it last. */
  public record Field(String name, Visibility visibility, ScriptClass owner, int slot) {}

  /** A method: a function of the script, or if {@code builtin} is set, a native one. */
  public record Method(
      String name,
      Visibility visibility,
      ScriptClass owner,
      int functionIndex,
      @Nullable NativeFunction builtin) {

    public Callable bind(Instance receiver) {
      return builtin != null ? builtin : receiver.namespace().function(functionIndex);
    }
  }

  /**
   * For each slot, what identifies its field: the name if it is public, and otherwise the {@link
   * Field}. Code that may use a slot of one class may use it in any class with the same entry here.
   */
  public final Object[] layout;

  private final String name;
  private final @Nullable ScriptClass parent;
  private final List<Field> fields = new ArrayList<>();
  private final Map<String, Field> fieldsByName = new HashMap<>();
  private final Map<String, Method> ownMethods = new HashMap<>();

  /** A field with the name of an inherited one takes over its slot. */
  public ScriptClass(
      ClassDefinition definition, @Nullable ScriptClass parent, List<NativeFunction> builtins) {
    this.name = definition.name();
    this.parent = parent;
    if (parent != null) {
      fields.addAll(parent.fields);
      fieldsByName.putAll(parent.fieldsByName);
    }
    for (ClassDefinition.Field field : definition.fields()) {
      declare(field);
    }
    layout = new Object[fields.size()];
    for (Field field : fields) {
      layout[field.slot()] = field.visibility() == Visibility.PUBLIC ? field.name() : field;
    }
    for (ClassDefinition.Method method : definition.methods()) {
      ownMethods.put(
          method.name(),
          new Method(method.name(), method.visibility(), this, method.functionIndex(), null));
    }
    for (NativeFunction builtin : builtins) {
      ownMethods.put(
          builtin.name(), new Method(builtin.name(), Visibility.PUBLIC, this, -1, builtin));
    }
  }

  private void declare(ClassDefinition.Field declared) {
    Field inherited = fieldsByName.get(declared.name());
    int slot = inherited == null ? fields.size() : inherited.slot();
    Field field = new Field(declared.name(), declared.visibility(), this, slot);
    fieldsByName.put(field.name(), field);
    if (inherited == null) {
      fields.add(field);
    } else {
      fields.set(slot, field);
    }
  }

  public String name() {
    return name;
  }

  public @Nullable ScriptClass parent() {
    return parent;
  }

  /** All fields by slot, inherited ones first. */
  public List<Field> fields() {
    return Collections.unmodifiableList(fields);
  }

  public int fieldCount() {
    return layout.length;
  }

  public @Nullable Field field(String fieldName) {
    return fieldsByName.get(fieldName);
  }

  /** The nearest method of that name, own or inherited. */
  public @Nullable Method method(String methodName) {
    for (ScriptClass type = this; type != null; type = type.parent) {
      Method method = type.ownMethods.get(methodName);
      if (method != null) {
        return method;
      }
    }
    return null;
  }

  /** The names of all its methods, inherited ones last. */
  public List<String> methodNames() {
    List<String> names = new ArrayList<>();
    for (ScriptClass type = this; type != null; type = type.parent) {
      names.addAll(type.ownMethods.keySet());
    }
    return names;
  }

  /** Whether this is that class or a descendant of it. */
  public boolean extendsClass(ScriptClass ancestor) {
    ScriptClass type = this;
    while (type != null && type != ancestor) {
      type = type.parent;
    }
    return type != null;
  }
}
